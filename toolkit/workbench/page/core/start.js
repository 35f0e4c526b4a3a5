/** What the server says once, when the page loads. */

/**
 * @typedef {"en" | "ja"} Language
 *
 * @typedef {object} Start
 * @property {number} largest_file In bytes.
 * @property {string} folder The path of the folder that was opened.
 * @property {string | null} file The drawing that was named on the command line.
 * @property {Language | null} language As it was given on the command line.
 * @property {Language} system_language
 * @property {Record<string, Record<Language, string>>} words
 */

// The cookie now holds the token, which need not stay in the address bar.
history.replaceState(null, "", `/${location.hash}`);

const response = await fetch("/api/start");

/** @type {Start} */
export const start = await response.json();
