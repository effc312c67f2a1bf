//! Colours, small screens, and the page without its script.

use serde_json::json;

use crate::chromium::Browser;
use crate::{sample, with_file, with_page};

/// Defines `light(colour)`, the relative luminance that WCAG's contrast ratio is built on.
const LIGHT: &str = "
    const pen = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
    const light = colour => {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
      const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data].map(it => it / 255)
        .map(it => it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    };";

fn is_dark(browser: &mut Browser) -> bool {
    let light = format!("{{ {LIGHT} light(getComputedStyle(document.body).backgroundColor) }}");
    browser.eval(&light).as_f64().unwrap() < 0.5
}

/// The lowest contrast between any visible text and what is behind it.
fn least_contrast(browser: &mut Browser) -> f64 {
    let least = browser.eval(&format!(
        "{{ {LIGHT}
         const behind = it => {{
           const colour = getComputedStyle(it).backgroundColor;
           return colour === 'rgba(0, 0, 0, 0)' ? behind(it.parentElement) : colour;
         }};
         const texts = [...document.body.querySelectorAll('*')].filter(it =>
           it.checkVisibility() && it.firstChild?.nodeValue?.trim());
         Math.min(...texts.map(it => {{
           const [a, b] = [getComputedStyle(it).color, behind(it)].map(it => light(it) + 0.05);
           return Math.max(a / b, b / a);
         }})) }}"
    ));
    least.as_f64().unwrap()
}

fn overflows(browser: &mut Browser, selector: &str) -> bool {
    let overflows = browser.eval(&format!(
        "{{ const it = document.querySelector({selector:?});
            it.scrollWidth > it.clientWidth || it.getBoundingClientRect().x < 0 }}"
    ));
    overflows.as_bool().unwrap()
}

#[test]
fn light_and_dark_follow_the_system_and_the_button_and_are_readable() {
    let entries = [
        ("a", "p", "AC"),
        ("a", "q", "WA AC RE AC"),
        ("b", "p", "WA"),
        ("c", "q", "JE"),
    ];
    with_page(&sample::results(&entries), |browser| {
        for scheme in ["light", "dark"] {
            browser.prefer(scheme);
            assert_eq!(is_dark(browser), scheme == "dark");
            browser.click("#ranking tbody .part:last-child");
            let contrast = least_contrast(browser);
            assert!(contrast >= 4.5, "{scheme}: {contrast}");
            browser.press("Escape");
        }
        let colours = browser.eval(
            "new Set(['good', 'partial', 'bad', 'open'].map(tone =>
               getComputedStyle(document.querySelector(`.pill.${tone}`)).backgroundColor)).size",
        );
        assert_eq!(colours, 4);
        browser.click("#theme");
        assert!(!is_dark(browser));
    });
}

#[test]
fn nothing_spills_off_a_phone() {
    let long = "Wolfeschlegelsteinhausenbergerdorff".repeat(3);
    let results = sample::results(&[(&long, "sum", "WA AC RE AC"), ("bo", "sum", "WA")]);
    with_page(&results, |browser| {
        browser.resize(360, 740);
        browser.click("#ranking td.who button");
        assert!(!overflows(browser, "dialog"));
        browser.click("#close");
        assert!(!overflows(browser, "html"));
    });
    with_file(&results, &["--handouts", "."], "bo.html", |browser| {
        browser.resize(360, 740);
        assert!(!overflows(browser, "html"));
        assert!(least_contrast(browser) >= 4.5);
    });
}

#[test]
fn without_scripts_the_ranking_still_shows() {
    with_page(&sample::round(), |browser| {
        let scripts = "Emulation.setScriptExecutionDisabled";
        browser.call(scripts, json!({"value": true}));
        let page = browser.eval("location.pathname");
        browser.open(page.as_str().unwrap().as_ref(), "");
        let rows = browser.texts("tbody tr");
        assert_eq!((rows.len(), &*rows[0]), (5, "1 ada 100 AC 40 60 c 40 ms"));
        browser.call(scripts, json!({"value": false}));
    });
}
