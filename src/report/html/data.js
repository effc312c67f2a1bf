// The results, in the shape that data.rs writes. All text comes ready to show.

/**
 * @typedef {{text: string, value: number}} Points
 * @typedef {{text: string, value: ?number}} Total The value is null after a judge error.
 * @typedef {{name: string, max: Points, tests: number[]}} Subtask
 * @typedef {{name: string, title: string, max: Points, memory: string, subtasks: Subtask[], tests: string[]}} Problem
 * @typedef {{isPartial: boolean, max: Points, problems: Problem[]}} Contest
 * @typedef {[verdict: string, text: string, score: ?number]} Mark
 * @typedef {[line: number, expected: string, got: string]} Difference
 * @typedef {[verdict: string, micros?: ?number, kib?: ?number, cached?: ?number, remark?: ?string,
 *            difference?: ?Difference, log?: ?string]} Test
 * @typedef {{source: string, language: ?string, limit: number, log: string, notes: string[],
 *            mark: Mark, subtasks: Mark[], tests: Test[]}} Graded
 * @typedef {[path: string, reason: string, fix: string]} Ungraded
 * @typedef {{name: string, rank: ?number, total: ?Total, graded: Array<?Graded>, ungraded: Ungraded[]}} Row
 */

/** @type {[Contest, ...Row[]]} */
const [contest, ...rows] = JSON.parse(document.getElementById('data')?.textContent ?? '');

/** @type {(problem: number) => Graded[]} */
const gradedFor = problem => rows.flatMap(row => row.graded[problem] ?? []);

