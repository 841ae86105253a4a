// What the server sends. docs/results.md describes the results document.

/**
 * @typedef {[timeS: number, flowLs: number, volumeL: number, shiftMl: number, mouthKpa: number, levelL: number |
 *   null, flags: number, optionalChannels?: Record<string, number>]} Point
 */
/**
 * @typedef {{state: string, phase: string, cue: string, text: string, grade: string, good: number, wanted:
 *   number}} Prompt
 */
/** @typedef {{code: string, cause: string, remedy: string}} Fault */
/**
 * @typedef {object} BoardStatus
 * @property {string} serial
 * @property {string} firmware
 * @property {boolean} connected
 * @property {string} leader the page that may give commands, or empty
 * @property {boolean} examining
 * @property {boolean} catchingUp whether the board is still telling of the examination's past
 * @property {boolean} unattended whether it was paused for want of a page
 * @property {string} warning
 * @property {Fault[]} faults
 * @property {number} faultMark names this list of faults in a clear
 * @property {Prompt} [prompt]
 */
/** @typedef {{unit: string, factor: number}} Printed */
/**
 * @typedef {object} Setup
 * @property {string} folder
 * @property {Record<string, string>} suggested
 * @property {Record<string, {name: string, label: string, unit: string, headline: boolean, kPa: Printed,
 *   cmH2O: Printed}>} quantities
 * @property {string[]} main the main results, in their order
 * @property {Record<string, string[]>} trials the results that stand for a trial of each kind
 * @property {Record<string, {title: string, ahead: string, aheadOfInfant: string, procedures: string[]}>} stages
 * @property {Record<string, string>} routines
 */

/**
 * @typedef {{predicted?: number, z?: number, percentPredicted?: number, flag?: string, forResearch?: string,
 *   extrapolated?: boolean}} Score
 */
/**
 * @typedef {{value: number, unit: string, uncertainty?: number, grade?: string, defaultReference?: string,
 *   references: Record<string, Score>}} Result
 */
/**
 * @typedef {{kind: string, quality: string, advice?: string[], excludedBecause?: string, values: Record<string,
 *   number>}} Trial
 */
/**
 * @typedef {object} Results
 * @property {string} [started]
 * @property {{sex?: string, age_years?: number, height_cm?: number, weight_kg?: number}} subject
 * @property {{text: string}} [interpretation]
 * @property {{timing: string, drug: string, dose: string}} [bronchodilator]
 * @property {Record<string, Result>} results
 * @property {Record<string, string>} missing
 * @property {string[]} warnings
 * @property {string[]} cautions
 * @property {{aborted: boolean}} quality
 * @property {Trial[]} trials
 * @property {{gas_tests?: string}} [settings]
 */
/**
 * @typedef {{kind: string, index: number, x: number[], y: number[], accepted?: boolean, of?: string, slot?:
 *   string}} Trace
 */
/**
 * One examination. A finished one has a folder or a problem.
 * @typedef {object} Examination
 * @property {string} id
 * @property {string} name
 * @property {string} number
 * @property {string} comment
 * @property {Amendment[]} [amendments]
 * @property {Results} document
 * @property {string[]} [phases] those that have been started
 * @property {{perMinute: number, rejected?: string, advice?: string}} [breath] the latest
 * @property {Trace[]} [traces]
 * @property {string} [folder]
 * @property {string[]} [files]
 * @property {string} [problem]
 */
/**
 * @typedef {{when: string, by: string, why: string, changes: {key: string, before: string, after: string}[]}} Amendment
 */
/** @typedef {{number: string, name: string, birthDate: string, subject: Record<string, string>}} Patient */
/**
 * @typedef {Patient & {folder: string, comment: string, aborted: boolean, started?: string, problem?: string}} Listed
 */
/** @typedef {{request?: Patient, answered?: string, problem?: string}} Gdt */
/**
 * @typedef {{value?: number, z?: number, extrapolated?: boolean, change?: {percent?: number}, response?: {verdict:
 *   string, rule: string}}} Visit
 */
/**
 * @typedef {object} Comparison
 * @property {string} [doubt] why they may not be one person's
 * @property {string} verdict
 * @property {{label: string, started?: string}[]} visits
 * @property {Record<string, {unit: string, visits: Visit[]}>} results
 * @property {string[]} warnings
 * @property {string[]} unscored
 * @property {string[]} cautions
 */

/** @typedef {{passed: string | null, problem: string | null}} Check */
/**
 * @typedef {object} Service
 * @property {Record<string, string>} facts
 * @property {Record<string, string>} conditions
 * @property {{fingerprint: string, refusal: string | null, warnings: string[], failing: string[],
 *   checks: Record<string, Check>}} calibration
 */
/** @typedef {{label: string, unit: string, value: number, min?: number | null, max?: number | null}} Value */
/** @typedef {{routine: string, person: string, points: {epochS: number, value: Value, passed: boolean}[]}} Trend */
/**
 * @typedef {{number: number, when: string, what: string, values: string, inForce: boolean, largeChanges: string[]}}
 *   LogbookEntry
 */
/**
 * @typedef {{closures: string, warnings: string[], charts: Curve[], faults: string[], entries: LogbookEntry[]}}
 *   Logbook
 */
/** @typedef {{name: string, found: string, passed: boolean}} Step */
/**
 * @typedef {{title: string, xLabel: string, yLabel: string, limits: number[], series: {name: string, joined:
 *   boolean, x: number[], y: number[]}[]}} Curve
 */
/**
 * @typedef {object} Report
 * @property {string} title
 * @property {string} verdict
 * @property {boolean} applied
 * @property {{cause: string, evidence: string, remedy: string}[]} failures
 * @property {string[][]} rows label, old, new, unit, limit and verdict
 * @property {Step[]} steps
 * @property {Curve[]} curves
 * @property {string[]} notes
 */
/**
 * @typedef {object} Run
 * @property {string} [note]
 * @property {number} run
 * @property {string} choice a routine's key, "daily" or "all"
 * @property {number} routines how many it has
 * @property {boolean} running
 * @property {string} title
 * @property {string} task
 * @property {number} [pace] breaths a minute
 * @property {{what: string, done: number}} [progress]
 * @property {{number: number, kind: string, text: string}} [question]
 * @property {Step[]} steps
 * @property {Report[]} reports
 * @property {string} [problem]
 */

/**
 * The challenge being led.
 * @typedef {object} Challenge
 * @property {string} folder
 * @property {string} who
 * @property {string} protocol
 * @property {boolean} over
 * @property {string} awaits
 * @property {string} say
 * @property {string} detail
 * @property {string} problem
 * @property {number} secondsLeft
 * @property {Record<string, string>} actions the labels of those that are allowed
 * @property {Record<string, string>} questions
 * @property {string[]} headings
 * @property {string[][]} rows
 * @property {string[]} endpoints
 * @property {string[]} course
 * @property {string[]} warnings
 * @property {string} unit
 * @property {number[]} doses
 * @property {{steps: {dose: number, results: Record<string, {changePercent?: number}>}[]}} found
 */

/**
 * @typedef {{protocols: Record<string, string>, problems: string[], challenges: {folder: string, who: string,
 *   started: string, status: string}[]}} Challenges
 */

export {};
