//! The eight languages: right, wrongly saved, malformed, deeply recursive and out of memory.

use crate::common::has;
use crate::round::{Round, legacy, utf16};

struct Samples<'a> {
    tool: &'a str,
    extension: &'a str,
    mebibytes: u32,
    /// Prints the sum. It has an `é` in a comment, and needs EVAL where the language defines it.
    right: &'a str,
    /// A source that does not compile, and a text that its message must have.
    malformed: (&'a str, &'a str),
    /// Takes several hundred MiB.
    greedy: &'a str,
    /// More programs that must be accepted.
    others: &'a [&'a str],
}

fn try_all(samples: Samples<'_>) {
    if !has(samples.tool) {
        return;
    }
    let name = |contestant: &str| format!("{contestant}/sum.{}", samples.extension);
    let mut round = Round::new(&format!("memory_limit = '{}MiB'", samples.mebibytes));
    round
        .add(&name("plain"), samples.right, "AC")
        .add(&name("marked"), format!("\u{feff}{}", samples.right), "AC")
        .add(&name("wide"), utf16(samples.right), "AC")
        .add(&name("legacy"), legacy(samples.right), "AC")
        .add(
            &name("malformed"),
            samples.malformed.0,
            &format!("CE: {}", samples.malformed.1),
        )
        .add(&name("greedy"), samples.greedy, "MLE");
    for (number, source) in samples.others.iter().enumerate() {
        round.add(&name(&format!("other{number}")), source, "AC");
    }
    let compilers = round.check()["graded_with"]["compilers"].take();
    assert_eq!(compilers.as_object().unwrap().len(), 1, "{compilers}");
}

#[test]
fn c() {
    try_all(Samples {
        tool: "gcc",
        extension: "c",
        mebibytes: 64,
        right: "#include <math.h>\n#include <stdio.h>\n// é\nint main() { double a, b;\n\
            scanf(\"%lf %lf\", &a, &b); printf(\"%.0f\", EVAL * cbrt(pow(a + b, 3))); }\n",
        malformed: ("int main() { nonsense; }", "nonsense"),
        greedy: "volatile char a[400 << 20]; int main() { for (int i = 0; i < sizeof a; i += 999) a[i] = 1; }",
        others: &[],
    });
}

#[test]
fn cpp() {
    try_all(Samples {
        tool: "g++",
        extension: "cpp",
        mebibytes: 64,
        right: "#include <cstdio>\n// é\nconsteval int one() { return EVAL; }\nint main() { int a, b;\n\
            scanf(\"%d %d\", &a, &b); printf(\"%d\", one() * (a + b)); }\n",
        malformed: ("int main() { nonsense; }", "nonsense"),
        greedy: "char *volatile all; int main() { __builtin_memset(all = new char[400 << 20], 1, 400 << 20); }",
        others: &[
            "#include <cstdio>\n#include <thread>\nthread_local int sum = 3;\nint main() {\n\
            std::thread([] { try { throw sum; } catch (int it) { printf(\"%d\", it); } }).join(); }",
        ],
    });
}

#[test]
fn rust() {
    try_all(Samples {
        tool: "rustc",
        extension: "rs",
        mebibytes: 64,
        right: "// é\n#[cfg(EVAL)]\nfn main() { let text = std::io::read_to_string(std::io::stdin()).unwrap();\n\
            let sum = move || text.split_whitespace().flat_map(str::parse::<i64>).sum::<i64>();\n\
            let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(sum);\n\
            if let Ok(thread) = thread && let Ok(sum) = thread.join() { println!(\"{sum}\") } }\n",
        malformed: ("fn main() { nonsense }", "nonsense"),
        greedy: "fn main() { std::hint::black_box(vec![1_u8; 1 << 60]); }",
        others: &[
            "static mut ALL: Vec<u8> = Vec::new(); fn main() { unsafe { ALL.push(3); println!(\"{}\", ALL[0]) } }",
        ],
    });
}

fn python_samples<'a>(tool: &'a str, extension: &'a str, mebibytes: u32) -> Samples<'a> {
    Samples {
        tool,
        extension,
        mebibytes,
        right: "# é\nimport collections, decimal, fractions, heapq, queue, random\n\
            print(sum(map(int, open(0).read().split())))\n",
        malformed: ("print(3)\nnonsense nonsense\n", "SyntaxError"),
        greedy: "blocks = [b'x' * (2**20 + i) for i in range(400)]",
        others: &[
            "import sys, threading\nsys.setrecursionlimit(10**6)\nthreading.stack_size(2**26)\n\
             def dive(n): return dive(n - 1) if n else 3\n\
             threading.Thread(target=lambda: print(dive(20000))).start()",
            "print(sum(map(int, open('/dev/stdin').read().split())))\nexit(0)",
        ],
    }
}

#[test]
fn python() {
    try_all(python_samples("python3", "py", 64));
}

#[test]
fn pypy() {
    try_all(python_samples("pypy3", "pypy", 128));
}

#[test]
fn java() {
    try_all(Samples {
        tool: "javac",
        extension: "java",
        mebibytes: 64,
        right: "// é\npublic class Main { public static void main(String[] words) {\n\
            var in = new java.util.Scanner(System.in); System.out.println(in.nextInt() + in.nextInt()); } }\n",
        malformed: ("class Main { int x = nonsense; }", "nonsense"),
        greedy: "class Main { public static void main(String[] words) { var all = new int[400][1 << 18]; } }",
        others: &[
            // In a package, not public, through a file channel, and deeper than the default stack.
            "package school.round; import java.nio.file.*; class Helper {}\n\
             class Sum { static int dive(int n) { return n == 0 ? 3 : dive(n - 1); }\n\
             public static void main(String[] words) throws Exception {\n\
             System.out.println(Files.readString(Files.writeString(Path.of(\"note\"), \"\" + dive(100000)))); } }",
            // Garbage is not memory in use.
            "public class sum { static int[][] kept = new int[8][]; public static void main(String[] words) {\n\
             for (int i = 0; i < 500; i++) kept[i % 8] = new int[200000]; System.out.println(3); } }",
        ],
    });
}

#[test]
fn go() {
    let keeping = |blocks: u32| {
        format!(
            "package main\nvar kept [{blocks}][]byte\nfunc main() {{ for i := 0; i < 400; i++ {{\n\
             block := make([]byte, 1<<20); for j := 0; j < len(block); j += 999 {{ block[j] = 1 }}\n\
             kept[i%len(kept)] = block }}; fmt.Println(3) }}\n"
        )
        .replace("\nvar", "\nimport \"fmt\"\nvar")
    };
    try_all(Samples {
        tool: "go",
        extension: "go",
        mebibytes: 64,
        right: "package main\n// é\nimport \"fmt\"\nfunc main() { var a, b int; fmt.Scan(&a, &b); fmt.Println(a + b) }\n",
        malformed: ("package main\nfunc main() { nonsense() }", "nonsense"),
        greedy: &keeping(400),
        others: &[&keeping(32)],
    });
}

#[test]
fn pascal() {
    try_all(Samples {
        tool: "fpc",
        extension: "pas",
        mebibytes: 64,
        right: "program sum; { é }\nuses math, sysutils;\nvar a, b: longint;\n\
            begin {$ifdef EVAL} readln(a, b); writeln(inttostr(max(a + b, 0))) {$endif} end.\n",
        malformed: ("begin nonsense end.", "nonsense"),
        greedy: "var a: array[1..400000000] of byte; begin fillchar(a, sizeof(a), 1) end.",
        others: &[],
    });
}
