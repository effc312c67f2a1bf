//! Headless Chromium, driven by its DevTools protocol over a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);
const FLAGS: [&str; 8] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Browser {
    commands: ChildStdin,
    messages: Receiver<Value>,
    last_id: u64,
    /// The tab that commands go to.
    session: Option<Value>,
    events: Vec<Value>,
}

/// The program named by `CHROMIUM`, or else the first on `PATH`.
fn find() -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let on_path = names.iter().find_map(|name| {
        let mut places = std::env::split_paths(&path).map(|folder| folder.join(name));
        places.find(|program| program.is_file())
    });
    std::env::var_os("CHROMIUM").map(PathBuf::from).or(on_path)
}

impl Browser {
    /// `None` where Chromium is not installed.
    pub fn start() -> Option<Self> {
        let program = find()?;
        let profile = TempDir::new().unwrap().keep();
        let is_root = rustix::process::geteuid().is_root();
        // Chromium reads commands from descriptor 3, answers on 4, and ends when they close.
        let launch = r#""$@" 3<&0 4>&1 </dev/null >/dev/null; rm -rf "$0""#;
        let mut process = Command::new("sh")
            .args(["-c", launch])
            .arg(&profile)
            .arg(program)
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", profile.display()))
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let mut answers = answers.split(0).map_while(Result::ok);
            answers.try_for_each(|bytes| sender.send(serde_json::from_slice(&bytes).unwrap()))
        });
        let commands = process.stdin.take().unwrap();
        std::thread::spawn(move || process.wait());
        Some(Self {
            commands,
            messages,
            last_id: 0,
            session: None,
            events: Vec::new(),
        })
    }

    /// Leaves behind whatever the last test did to its tab.
    pub fn new_tab(&mut self) {
        if self.session.is_some() {
            self.call("Page.close", json!({}));
        }
        self.session = None;
        let tab = self.call("Target.createTarget", json!({"url": "about:blank"}));
        let target = json!({"targetId": tab["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", target)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.resize(1280, 800);
    }

    fn receive(&self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE);
        message.expect("Chromium should be running and answer")
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut command = json!({"id": self.last_id, "method": method, "params": params});
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        let command = format!("{command}\0");
        self.commands.write_all(command.as_bytes()).unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub fn open(&mut self, page: &Path, fragment: &str) {
        self.events.clear();
        let url = format!("file://{}{fragment}", page.display());
        let load = self.call("Page.navigate", json!({"url": url}));
        assert!(load["errorText"].is_null(), "{load}");
        while self.events_of("Page.loadEventFired").next().is_none() {
            self.events.push(self.receive());
        }
    }

    fn events_of(&self, method: &str) -> impl Iterator<Item = &Value> {
        let events = self.events.iter().filter(move |it| it["method"] == method);
        events.map(|event| &event["params"])
    }

    /// Fails if the page threw, broke its own policy, or asked for anything but itself.
    pub fn assert_quiet(&mut self) {
        self.settle();
        let thrown = self.events_of("Runtime.exceptionThrown");
        let complaints: Vec<_> = thrown.chain(self.events_of("Log.entryAdded")).collect();
        assert!(complaints.is_empty(), "{complaints:#?}");
        let requests = self.events_of("Network.requestWillBeSent");
        let urls = requests.filter_map(|it| it["request"]["url"].as_str());
        let urls: Vec<_> = urls.filter(|url| !url.starts_with("data:")).collect();
        assert_eq!(urls.len(), 1, "{urls:?}");
    }

    pub fn eval(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.call("Runtime.evaluate", params);
        let thrown = &answer["exceptionDetails"];
        assert!(thrown.is_null(), "{expression}: {thrown}");
        answer["result"]["value"].take()
    }

    /// Lets the page handle what it has queued, and draw.
    fn settle(&mut self) {
        self.eval("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    /// What a reader sees of each element that matches, with white space collapsed.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.eval(&format!(
            "[...document.querySelectorAll({selector:?})].filter(it => it.checkVisibility())
               .map(it => (it.innerText ?? it.textContent).replace(/\\s+/g, ' ').trim())"
        ));
        serde_json::from_value(texts).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).join(" ")
    }

    /// Clicks with the mouse, so that a covered or hidden element is not hit.
    pub fn click(&mut self, selector: &str) {
        let mut event = self.eval(&format!(
            "{{ const element = document.querySelector({selector:?});
                element.scrollIntoView({{block: 'center', inline: 'center'}});
                const box = element.getBoundingClientRect();
                ({{x: box.x + box.width / 2, y: box.y + box.height / 2,
                   button: 'left', clickCount: 1}}) }}"
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            event["type"] = json!(kind);
            self.call("Input.dispatchMouseEvent", event.clone());
        }
        self.settle();
    }

    pub fn press(&mut self, key: &str) {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "Escape" => (27, ""),
            "ArrowLeft" => (37, ""),
            "ArrowUp" => (38, ""),
            "ArrowRight" => (39, ""),
            "ArrowDown" => (40, ""),
            _ => (0, key),
        };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.call("Input.dispatchKeyEvent", event);
        }
        self.settle();
    }

    /// Replaces what the focused field holds.
    pub fn fill(&mut self, text: &str) {
        self.eval("document.activeElement.select()");
        self.call("Input.insertText", json!({"text": text}));
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    /// `scheme` is `light` or `dark`.
    pub fn prefer(&mut self, scheme: &str) {
        let features = json!([{"name": "prefers-color-scheme", "value": scheme}]);
        self.call("Emulation.setEmulatedMedia", json!({"features": features}));
    }
}
