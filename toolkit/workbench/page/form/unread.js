/** The fields whose text has not reached the draft, since it cannot be used. No verdict is shown while there is one. */

import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";

/** @typedef {{id: string, label: string, reason: string}} Unread */

/** Those fields, in the order in which they went wrong. */
export const unreadFields = signal(/** @type {Unread[]} */ ([]));

/**
 * Counts a field among them for as long as it is shown and has a `reason`.
 * @param {Unread} field Its `id` is that of its control.
 */
export function useUnread({ id, label, reason }) {
  useEffect(() => {
    if (!reason) {
      return undefined;
    }
    unreadFields.value = [...unreadFields.peek(), { id, label, reason }];
    return () => {
      unreadFields.value = unreadFields.peek().filter((each) => each.id !== id);
    };
  }, [id, label, reason]);
}
