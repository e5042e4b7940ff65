//! How a hunt turns through its spaces, and how it weighs searches against proofs.

use super::calibration::Calibration;
use super::generation::estimates::Work;
use super::scheduling::forecast::NEVER;
use super::scheduling::listing::for_each_space;
use super::scheduling::space::SearchSpace;
use super::{Hunt, Settings};
use crate::algebra::Field;
use crate::job::Cost;
use crate::search::Table;
use crate::tests::files::through_file;
use std::collections::BTreeSet;

#[test]
fn a_hunt_comes_to_every_space_and_holds_only_some() {
    let plain = Settings::new(Field::new(3).unwrap(), &Table::brouwer(3).unwrap());
    let mut hunt = Hunt::new(Settings { lengths: (90, 130), constacyclic: false, ..plain }).unwrap();
    let mut left = BTreeSet::new();
    let record = |entry| Some(hunt.settings.to_beat(entry));
    let is_in_reach = |space: &SearchSpace| space.forecast.prior < Cost::seconds(1e15);
    for_each_space(&hunt.settings, record, |space| {
        left.extend(is_in_reach(&space).then_some(space.parameters))
    })
    .unwrap();
    assert!(left.len() > 20_000, "{}", left.len());

    // Each space that the hunt takes in is given up after a moment's work.
    let (mut tried, mut repeated) = (BTreeSet::new(), 0);
    for turn in 0..100 {
        for space in hunt.spaces.iter_mut().filter(|space| space.spent == Cost::ZERO) {
            left.remove(&space.parameters);
            repeated += usize::from(!tried.insert(space.parameters));
            space.add_work(Work { spent: Cost::milliseconds(1.0), expected: 0.0 });
            space.forecast.prior = NEVER;
        }
        if left.is_empty() {
            break;
        }
        if turn == 1 {
            hunt = through_file(&hunt);
        } else {
            assert!(hunt.rotate_before(hunt.rotation.waiting * 1.001).unwrap());
        }
        assert!(hunt.spaces.len() <= 16_000);
    }

    // A space can come back if its time equals that of the next one.
    assert!(left.is_empty() && 100 * repeated < tried.len(), "{} left, {repeated} repeated", left.len());
    let seconds: f64 = hunt.summary().cells.iter().map(|cell| cell.2).sum();
    assert!((seconds - (tried.len() + repeated) as f64 / 1000.0).abs() < 1e-6);
}

#[test]
fn forecasts_are_stretched_until_they_come_true() {
    // Forecasts promise a find for each unit of work, and one comes for each `rarity` units.
    for rarity in [1, 6, 100] {
        let mut calibration = Calibration::START;
        for unit in 1..=200 * rarity {
            calibration.promised += 1.0 / calibration.factor;
            calibration.delivered += f64::from(unit % rarity == 0);
            calibration.update();
        }
        assert!((0.5..=2.0).contains(&(calibration.factor / f64::from(rarity))), "{calibration:?}");
    }
}
