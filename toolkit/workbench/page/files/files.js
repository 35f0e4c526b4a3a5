/** What the frame shows of files. */

import "./dropping.js";
import "./watching.js";

export { Home } from "./home.js";
export { FileNotices } from "./notices.js";
export { Place } from "./place.js";
export { Saving } from "./saving.js";
