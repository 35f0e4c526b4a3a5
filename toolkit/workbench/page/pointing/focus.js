/** Keeps the keyboard's place in the tab, in which a button often goes once it has done its work. */

import { useEffect, useRef } from "preact/hooks";

/**
 * Returns the reference for a panel. When the control that has the focus is taken out of it, the focus goes to `heir`.
 * @param {string} heir A selector.
 */
export function useKeptFocus(heir) {
  const reference = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const panel = reference.current;
    if (!panel) {
      return undefined;
    }
    /** @type {Element | null} */
    let focused = null;
    panel.addEventListener("focusin", () => (focused = document.activeElement));
    const observer = new MutationObserver(() => {
      if (focused?.isConnected === false && document.activeElement === document.body) {
        /** @type {HTMLElement | null} */ (panel.querySelector(heir))?.focus({ preventScroll: true });
      }
    });
    observer.observe(panel, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [heir]);
  return reference;
}
