//! The progress bar, and the time left by this machine's clock.

use crate::output::{duration, interval};
use constacyclic::distance::Bounds;
use indicatif::{ProgressBar, ProgressStyle};
use std::time::Duration;

const STEPS: u64 = 1000;
const TICK: Duration = Duration::from_millis(200);

/// Shown on standard error if that is a terminal, and cleared when dropped.
pub struct Progress(ProgressBar);

impl Progress {
    fn new(template: &str, is_quiet: bool) -> Self {
        let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::new(STEPS) };
        bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        if !bar.is_hidden() {
            bar.enable_steady_tick(TICK);
        }
        Self(bar)
    }

    /// For work whose share can be told.
    pub fn bar(is_quiet: bool) -> Self {
        Self::new("{elapsed_precise} {bar:24} {percent:>3}% {wide_msg}", is_quiet)
    }

    /// For work without a known end.
    pub fn spinner(is_quiet: bool) -> Self {
        Self::new("{elapsed_precise} {spinner} {wide_msg}", is_quiet)
    }

    pub fn say(&self, message: String) {
        self.0.set_message(message);
    }

    pub fn show(&self, bounds: &Bounds, seconds_left: Option<f64>) {
        let share = bounds.left.map_or(0.0, |left| bounds.spent / (bounds.spent + left));
        self.0.set_position((share * STEPS as f64) as u64);
        let left =
            seconds_left.map_or(String::new(), |seconds| format!(", about {} left", duration(seconds)));
        self.say(interval(bounds) + &left);
    }

    /// Does something that prints, without the bar in the way.
    pub fn aside(&self, print: impl FnOnce()) {
        self.0.suspend(print);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// The seconds left at the pace of this run, which began when the job had spent `spent_before`.
pub fn seconds_left(bounds: &Bounds, spent_before: f64, elapsed: f64) -> Option<f64> {
    let done = bounds.spent - spent_before;
    bounds
        .left
        .and_then(|left| if left == 0.0 { Some(0.0) } else { (done > 0.0).then(|| left * elapsed / done) })
}
