//! What the published page shows, and what the mouse and the keyboard do to it.

use crate::chromium::Browser;
use crate::{sample, with_file, with_page};

fn names(browser: &mut Browser) -> Vec<String> {
    browser.texts("#ranking td.who")
}

#[test]
fn the_ranking_sorts_and_the_charts_agree_with_it() {
    with_page(&sample::round(), |browser| {
        assert_eq!(
            browser.texts("#ranking tbody tr"),
            [
                "1 ada 100 AC 40 60 c 40 ms",
                "2 bo 40 AC 40 WA c 1.25 s",
                "2 di 40 WA 40 RE c 40 ms",
                "4 cy 0 CE CE CE c –",
                "? ed ? AC 40 JE c 40 ms",
            ]
        );
        browser.click("th.who button");
        assert_eq!(names(browser), ["ada", "bo", "cy", "di", "ed"]);
        browser.click("th.total button");
        browser.click("th.total button");
        assert_eq!(names(browser), ["cy", "bo", "di", "ada", "ed"]);
        assert_eq!(browser.text("th[aria-sort=ascending] span"), "Score");

        // The open score is in no statistic.
        let note = browser.text("#histogram-note");
        assert_eq!(note, "Median 40 · mean 45 · 1 with full marks");
        let bars = "[...document.querySelectorAll('#histogram rect')].map(it => it.textContent)";
        assert_eq!(
            browser.eval(&format!("{bars}.join('; ')")),
            "0 to under 10: 1 contestant; 40 to under 50: 2 contestants; 100: 1 contestant"
        );
        assert_eq!(browser.text("#rates"), "sample 60% small 80% large 25%");
        assert!(browser.text("#times-note").starts_with("16 runs"));
        let top = |it| format!("document.querySelector('#times {it}').getBBox().y");
        let is_above = format!("{} < {}", top("circle.bad"), top(".limit"));
        assert_eq!(browser.eval(&is_above), true);
    });
}

#[test]
fn a_click_opens_tests_times_memory_differences_and_compiler_messages() {
    let mut results = sample::round();
    results["submissions"][1]["tests"][0]["cached"] = true.into();
    results["submissions"][1]["tests"][3]["rerun"] = true.into();
    with_page(&results, |browser| {
        browser.click("#ranking tbody tr:nth-child(2) .part");
        let sheet = browser.text("dialog");
        for part in [
            "bo Rank 2 of 5 · 40/100 points",
            "large WA 1/3 1.25 s 0/60",
            "sample/1 AC 10 ms* 3.0 MiB",
            "Line 2, expected answer-of-large/1 got output-on-large/1",
            "large/2 TLE 1.25 s 3.0 MiB run again alone",
        ] {
            assert!(sheet.contains(part), "{part}: {sheet}");
        }
        browser.click("#next");
        browser.click("#next");
        assert!(browser.text("dialog pre").ends_with("error: expected ';'"));
        browser.click("#next");
        assert!(browser.text("dialog").contains("It is not a zero."));
        browser.click("#close");
        assert_eq!(browser.text("dialog"), "");
    });
}

#[test]
fn the_keyboard_alone_finds_opens_and_sorts() {
    let entries = ["ada", "Đặng Thu", "Dana Zoë"].map(|name| (name, "sum", "AC"));
    with_page(&sample::results(&entries), |browser| {
        browser.press("/");
        browser.fill("nobody");
        assert_eq!(browser.text("#empty"), "No contestant matches.");
        browser.fill("THU dang");
        assert_eq!(names(browser), ["Đặng Thu"]);
        browser.fill("dan");
        browser.press("ArrowDown");
        browser.press("Enter");
        assert_eq!(browser.text("#name"), "Dana Zoë");
        browser.press("ArrowRight");
        assert_eq!(browser.text("#name"), "Đặng Thu");
        browser.press("Escape");
        assert_eq!(browser.text("#ranking :focus"), "Đặng Thu");
        for key in ["ArrowUp", "ArrowUp", "Tab", "Tab", "Enter", "Enter"] {
            browser.press(key);
        }
        assert_eq!(names(browser), ["Đặng Thu", "Dana Zoë"]);
    });
}

#[test]
fn a_link_opens_a_contestant_and_each_problem_has_its_charts() {
    let entries = [
        ("Zoë", "p", "AC"),
        ("Zoë", "q", "AC AC WA AC"),
        ("bo", "q", "AC"),
    ];
    let results = sample::results(&entries);
    with_file(&results, &["-o", "r.html"], "r.html#Zo%C3%AB", |browser| {
        assert_eq!(browser.text("#name"), "Zoë");
        browser.press("Escape");
        let rows = browser.texts("#ranking tbody tr");
        assert_eq!(rows, ["1 Zoë 140 100 40", "2 bo 100 – 100"]);
        assert_eq!(browser.text("#rates"), "p 100% q 50%");
        browser.click("#problems button:last-child");
        assert_eq!(browser.text("#rates"), "sample 100% small 100% large 50%");
        browser.click("#ranking tbody .part:last-child");
        assert_eq!(browser.text("dialog details[open] summary"), "q 40/100");
    });
}

#[test]
fn users_text_stays_text() {
    let is_harmed = "Boolean(window.harmed || document.querySelector('img'))";
    with_page(&sample::hostile(), |browser| {
        browser.click("#ranking td.who button");
        assert!(browser.text("#name").contains("</script><img src=x"));
        assert_eq!(browser.eval(is_harmed), false);
    });
    let (args, page) = (["--handouts", "pages"], "pages/cy.html");
    with_file(&sample::hostile(), &args, page, |browser| {
        assert!(browser.text("pre").contains("</script><img src=x"));
        assert_eq!(browser.eval(is_harmed), false);
    });
}

#[test]
fn of_5000_contestants_few_are_drawn_and_all_are_within_reach() {
    let all: Vec<String> = (1..=5000).map(|number| format!("s{number:04}")).collect();
    let verdicts = ["AC", "AC AC WA AC", "TLE"].into_iter().cycle();
    let entries = all
        .iter()
        .zip(verdicts)
        .map(|(name, it)| (&**name, "sum", it));
    with_page(&sample::results(&entries.collect::<Vec<_>>()), |browser| {
        assert_eq!(browser.text("#shown"), "first 100 of 5,000 contestants");
        let elements = browser.eval("document.querySelectorAll('*').length");
        assert!(elements.as_u64().unwrap() < 3000, "{elements}");
        browser.click("#show-more");
        assert_eq!(names(browser).len(), 500);
        browser.click("th.who button");
        browser.click("th.who button");
        assert_eq!(names(browser)[0], "s5000");
        browser.press("/");
        browser.fill("s0003");
        browser.press("Enter");
        assert!(browser.text("#standing").starts_with("Rank 3,335 of 5,000"));
    });
}
