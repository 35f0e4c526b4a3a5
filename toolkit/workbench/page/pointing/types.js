/** The shapes of what the jobs `pointing` and `understanding` answer. */

/**
 * @typedef {import("../core/server.js").Point} Point
 * @typedef {import("../core/server.js").Box} Box
 * @typedef {{code: string, message: string, places: Point[]}} Fault
 *
 * @typedef {object} Mark Something to draw over the sheet.
 * @property {string} pen
 * @property {Point[][]} rings
 * @property {Point[][]} lines
 * @property {Box | null} box
 * @property {boolean} [is_stated] In the conditions, and not drawn.
 * @property {string} [label]
 * @property {Point} [at] Where the label stands.
 *
 * @typedef {{mark: Mark, is_face: boolean, width: number, height: number, length: number}} Taken
 * The face or line that a point takes, with its size in metres.
 *
 * @typedef {{message: string, gap: Point[], closing?: number | null}} Miss
 * Why a point takes nothing; with the ends of any gap, and the `gap` in mm that would close it.
 *
 * @typedef {{key: string, role: string, title: string, point: Point, taken?: Taken, miss?: Miss}} Choice
 * @typedef {{key: string, title: string, pen: string, is_selectable: boolean, is_face: boolean, table: string | null}} Role
 * @typedef {{name: string, role: string, title: string, is_by_name: boolean}} LayerRole
 * @typedef {{layer: string, became: string, message: string, at: Point, mark: Mark}} Entry
 *
 * @typedef {object} Sketch A section as it is drawn over the sheet.
 * @property {string} name
 * @property {Mark[]} marks
 * @property {Box} box
 * @property {Point[]} corners Of the structure, from the two lower ones round.
 * @property {number} width In metres, as is the height.
 * @property {number} height
 * @property {Entry[]} [ledger] Once it has been checked.
 *
 * @typedef {object} Read What is known of a section without a check.
 * @property {number} lowest The structure's lowest level in the drawing, in metres.
 * @property {number} metres_per_unit
 * @property {string[]} drawn The roles that have lines.
 * @property {boolean} lacks_ground
 * @property {boolean} has_only_low_ground On one side, so that the ground behind may still have to be chosen.
 * @property {boolean} is_unusual In size, for its kind of structure, while no unit or scale is stated.
 * @property {Fault | null} unplaced Why stated ground or water is not among its marks.
 *
 * @typedef {object} Reading A model has none of the optional parts.
 * @property {Role[]} roles
 * @property {(Sketch & Read)[]} sections
 * @property {Fault | null} fault Why there is no section.
 * @property {boolean} has_conditions
 * @property {string} [structure] The title of the one that is named, or guessed.
 * @property {string[]} [subject] The roles of which one must be drawn.
 * @property {boolean} [is_full_size]
 * @property {LayerRole[]} [layers]
 * @property {Choice[]} [choices]
 * @property {(Taken & {point: Point})[]} [rest] Faces that seem to be the rest of the body.
 * @property {{name: string, title: string} | null} [looks_like] The kind of wall that the selected body is shaped like.
 *
 * @typedef {{number: number, points: Point[], title: string, shape: string, width: number, height: number, mark: Mark}} Face
 */

export {};
