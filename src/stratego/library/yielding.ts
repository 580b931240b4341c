/**
 * The strategies, by name and number of strategy parameters, that version 0.1 of the library lacked. A
 * program that imports the library and declares `Option : A * B -> C` means its own congruence by
 * `Option(a, b)`. A test tells when a name is missing here.
 */
const LATER_STRATEGIES = `
  Arg2Option/2 Arg2Option/3 ArgOption/2 ArgOption/3 Option/2 Option/3 OptionHandler/1
  OptionHandler/3 OptionNotCombinedCheck/2 OptionOneCheck/1 OptionOneOrMoreCheck/1
  OptionZeroOrOneCheck/1 Thd/0 Ttl/0 abspath/0 all-l/1 alltd-l/1 bottomup-l/1 can-read-file/0
  can-write-file/0 catch-with/2 collect-split/1 copy-file/0 default-system-usage/2
  double-quote-chars/0 escape-chars/0 fclose/0 fflush/0 fgetc/0 file-exists/0 filemode/0
  find-in-path/0 fopen/0 general-options/0 get-keep/0 get-statistics/0 getcwd/0 graph-nodes-undef/3
  graph-nodes/3 if-keep1/1 if-keep2/1 if-keep3/1 if-keep4/1 if-keep5/1 if-keep6/1 if-keep7/1
  if-not-silent/1 if-verbose1/1 if-verbose2/1 if-verbose3/1 if-verbose4/1 if-verbose5/1
  if-verbose6/1 if-verbose7/1 input-option/0 input-options/0 input-wrap/1 input-wrap/2 input/1
  io-options/0 io-stream-wrap/1 io-stream-wrap/2 io-stream-wrap/4 io-wrap/1 io-wrap/2 io-wrap/4 io/1
  is-abspath/0 is-double-quoted-chars/0 is-relpath/0 isdir/0 join/1 left-match/0 log-puts/0 mkdir/0
  modification-time/0 open-stream/0 option-defined/1 option-wrap/2 option-wrap/5 output-option/0
  output-options/0 output-wrap/1 output-wrap/2 output/1 parse-options'/1 parse-options/1
  parse-options/3 pass-verbose/0 quick-sort/1 read-from-stream/0 readdir/0 remove-file/0
  rename-file/0 report-failure/0 report-failure/1 report-success/0 right-match/0 rmdir/0 run-time/0
  system-about-switch/0 system-about/0 system-usage-switch/0 system-usage/0 table-append/0
  table-union/0 tcata/2 tconcat'/2 tconcat/1 tfoldr/2 tindex/0 toggle-config/0 topdown-l/1 tzip/1
  uf-diff/0 uf-equal/0 uf-equal/1 un-double-quote-chars/0 unescape-chars/0 whoami/0
  write-in-text-to-stream/0`;

/** Whether a program's own constructor hides this strategy, even if the library is imported by name. */
export function yieldsToCongruence(name: string, strategyArity: number): boolean {
  return LATER_STRATEGIES.split(/\s+/).includes(`${name}/${strategyArity}`);
}
