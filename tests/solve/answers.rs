use crate::common::Folder;
use crate::run::{EXAMPLE, assert_answer, lines, path, solve};

#[track_caller]
fn assert_both_pairings(input: &str, answer: u64) {
    for arguments in [&[][..], &["--solver", "bitmask"], &["--solver", "blossom"]] {
        assert_answer(solve(arguments, lines(input)), answer);
    }
}

#[test]
fn the_official_examples() {
    let second = "4 5 / 0 / 0 1 4 / 0 2 2 / 1 2 0 / 1 3 6 / 2 3 9";
    assert_both_pairings(EXAMPLE, 27);
    assert_both_pairings(second, 8);
    assert_answer(solve(&["--solver", "dijkstra"], lines(second)), 8);
}

#[test]
fn the_start_is_never_paired_with_the_finish() {
    assert_both_pairings("4 4 / 2 1 2 / 0 1 1 / 1 3 1 / 3 2 1 / 2 0 1", 2);
}

#[test]
fn a_zero_distance_is_a_leg() {
    assert_both_pairings("2 1 / 0 / 0 1 0", 0);
    assert_both_pairings("4 3 / 2 1 2 / 0 1 0 / 1 2 0 / 2 3 5", 5);
}

#[test]
fn loops_do_nothing_and_the_shortest_parallel_road_counts() {
    assert_both_pairings("2 4 / 0 / 0 0 1 / 0 1 9 / 1 0 4 / 0 1 7", 4);
    assert_both_pairings("40 4 / 0 / 0 0 1 / 0 39 9 / 39 0 4 / 0 39 7", 4);
}

#[test]
fn each_listed_checkpoint_is_a_stop_of_its_own() {
    assert_both_pairings("3 2 / 2 1 1 / 0 1 3 / 1 2 4", 7);
    assert_both_pairings("2 1 / 4 0 1 0 1 / 0 1 5", 15);
    assert_both_pairings("1 0 / 2 0 0", 0);
}

#[test]
fn junctions_that_no_stop_needs_may_be_cut_off() {
    assert_both_pairings("6 4 / 2 1 2 / 0 1 1 / 1 2 1 / 2 5 1 / 3 4 1", 4);
    assert_both_pairings("1 0 / 0", 0);
}

#[test]
fn distances_on_either_side_of_32_bits() {
    // On a path of four, the two best legs each span two roads.
    for length in [357_913_941, 357_913_942, 715_827_883, 1_000_000_000] {
        assert_answer(solve(&[], path(4, 2, length)), 4 * length);
    }
    // The far ends of two arms are twice as far from each other as from the start.
    for arm in [73_741_823, 73_741_824, 1_000_000_000] {
        let input = format!(
            "6 5 / 4 3 3 4 4 / 0 1 1000000000 / 0 2 1000000000 / 1 3 {arm} / 2 4 {arm} / 0 5 0"
        );
        assert_both_pairings(&input, 4 * (1_000_000_000 + arm));
    }
}

#[test]
fn the_longest_answers() {
    // Each of the N / 2 legs spans N / 2 roads.
    assert_answer(
        solve(&[], path(500, 498, 1_000_000_000)),
        62_500_000_000_000,
    );
    assert_answer(
        solve(&[], path(5_000, 4_998, 1_000_000_000)),
        6_250_000_000_000_000,
    );
    assert_answer(solve(&[], path(5_000, 0, 1_000_000_000)), 4_999_000_000_000);
}

#[test]
fn a_file_as_people_save_it() {
    let clean = lines(EXAMPLE);
    let windows = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [Vec<u8>; 9] = [
        clean.trim_end().into(),
        clean.replace('\n', " ").into(),
        clean.replace('\n', "\r").into(),
        format!("\n \n{}\n\n", clean.replace(' ', "\t\u{a0} ")).into(),
        windows.clone().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        utf16(&clean, u16::to_be_bytes),
    ];
    for variant in variants {
        assert_answer(solve(&[], variant), 27);
    }
}

#[test]
fn a_named_file_is_read_and_a_dash_is_standard_input() {
    let folder = Folder::new();
    folder.write("a b.in", lines(EXAMPLE));
    assert_answer(folder.run(&["solve", "marathon2", "a b.in"]), 27);
    assert_answer(solve(&["-"], lines(EXAMPLE)), 27);
}
