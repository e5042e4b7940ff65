/**
 * Keeps the keys that a control needs from the host page. Seen from outside a shadow root, a key comes from no field,
 * so slide decks and notebooks would take it for a shortcut.
 */

const KEY_EVENTS = ["keydown", "keypress", "keyup"] as const;
/** Keys that leave a control, or belong to the browser. */
const LEAVING = /^(Tab|Escape|F\d+)$/;
const MOVING = /^(Arrow\w+|Home|End|Page\w+| )$/;
/** With Ctrl or Cmd these edit text. Any other, such as S for saving, stays the host's. */
const EDITING = /^([acvxyz]|Arrow\w+|Home|End|Backspace|Delete|Insert)$/i;

function isNeeded({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, control: Element): boolean {
  if (control.matches("textarea, select, input:not([type=checkbox], [type=file])")) {
    // On Windows AltGr, which types brackets and signs, counts as Ctrl with Alt.
    const isShortcut = metaKey || (ctrlKey && !altKey);
    return isShortcut ? EDITING.test(key) : !LEAVING.test(key);
  }
  const isPressable = control.matches("button, summary, input, a");
  return isPressable ? key === " " || key === "Enter" : MOVING.test(key);
}

/** Stops the keys that are meant for a control within a `Widget`. Their default action, such as typing, still happens. */
export function keepKeys(target: EventTarget, Widget: abstract new () => Element): void {
  const keep = (event: Event): void => {
    const [control] = event.composedPath();
    const root = control instanceof Element ? control.getRootNode() : undefined;
    const isOurs = root instanceof ShadowRoot && root.host instanceof Widget;
    if (isOurs && event instanceof KeyboardEvent && isNeeded(event, control as Element))
      event.stopImmediatePropagation();
  };
  for (const type of KEY_EVENTS) target.addEventListener(type, keep, { capture: true });
}
