use super::{BREAKDOWNS, diff, timeout_for};
use crate::sandbox::Sandbox;

/// One question. In UTF-16 it is at 1:24, and its answer is the parameter at 1:16.
const SHADOWED: &str = "x = 1;\n/*é😀*/module m(x) echo(x);\n";

/// A server that is right about the smoke case and the probe. Of any other file it does as the
/// functions `check`, `define` and `shut_down` say, which `overrides` can replace.
const SERVER: &str = r#"
export LC_ALL=C
send() { printf 'Content-Length: %s\r\n\r\n%s' "${#1}" "$1"; }
reply() { send "{\"id\":$id,\"result\":$1}"; }
range() { echo "{\"start\":{\"line\":$1,\"character\":$2},\"end\":{\"line\":$1,\"character\":$3}}"; }
place() { reply "{\"uri\":\"$uri\",\"range\":$(range "$@")}"; }
error() { echo "{\"range\":$(range 0 0 1),\"severity\":1,\"message\":\"$1\"}"; }
publish() {
    send "{\"method\":\"textDocument/publishDiagnostics\",\"params\":{\"uri\":\"$uri\",\"diagnostics\":[$1]}}"
}
check() { publish; }
define() { place 1 16 17; }
shut_down() { reply null; }
capabilities='"textDocumentSync":1'
defines=true
OVERRIDES
while read -r _ length && read -r _; do
    message=$(dd bs=1 count="${length%?}" 2>/dev/null)
    id=${message#*\"id\":}; id=${id%%,*}
    case $message in *'"uri":"'*) uri=${message#*\"uri\":\"}; uri=${uri%%\"*} ;; esac
    case $message in
        *'"initialize"'*) reply "{\"capabilities\":{\"definitionProvider\":$defines,$capabilities}}" ;;
        *didOpen*broken*) is_ours=1; publish "$(error 'Unexpected token')" ;;
        *didOpen*cube*) is_ours=1; publish ;;
        *didOpen*) check ;;
        *textDocument/diagnostic*) if [ "$is_ours" ]; then reply '{"items":[]}'; else pull; fi ;;
        *definition*'"line":3'*) place 0 0 20 ;;
        *definition*) if [ "$is_ours" ]; then reply null; else define; fi ;;
        *'"shutdown"'*) if [ "$is_ours" ]; then reply null; else shut_down; fi ;;
        *'"exit"'*) [ "$is_ours" ] || touch "$SANDBOX/exited"; exit ;;
    esac
done
"#;

#[track_caller]
fn check(main: &str, overrides: &str, verdict: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("main.scad", main);
    sandbox.write("server.sh", SERVER.replace("OVERRIDES", overrides));
    diff(&sandbox, &["--kind=lsp", "--command=sh server.sh", timeout_for(verdict)], verdict);
    sandbox
}

#[test]
fn a_right_server_passes_and_is_shut_down() {
    assert!(check(SHADOWED, "", "agrees").path("exited").exists());
}

#[test]
fn columns_are_in_the_encoding_that_the_server_chose() {
    for (encoding, asked, answer) in [("utf-8", 27, 19), ("utf-16", 24, 16), ("utf-32", 23, 15)] {
        let overrides = format!(
            r#"capabilities='"positionEncoding":"{encoding}"'
            define() {{ case $message in *'"character":{asked},'*) place 1 {answer} {answer} ;; *) reply null ;; esac; }}"#
        );
        check(SHADOWED, &overrides, "agrees");
    }
    check(SHADOWED, "define() { place 1 19 20; }", "wrong-binding");
}

#[test]
fn each_answer_has_its_verdict() {
    let link = r#"reply "[{\"targetUri\":\"$uri\",\"targetRange\":$(range 0 0 9),\"targetSelectionRange\":$(range 1 16 17)}]""#;
    let asks_back = r#"send '{"id":"q","method":"workspace/configuration","params":{"items":[{}]}}'; place 1 16 17"#;
    for (body, verdict) in [
        (link, "agrees"),
        (asks_back, "agrees"),
        ("place 0 0 1", "wrong-binding"),
        ("uri=file:///elsewhere/built-ins.scad; place 0 0 1", "wrong-binding"),
        ("reply null", "no-answer"),
        ("reply '[]'", "no-answer"),
        (r#"send "{\"id\":$id,\"error\":{\"code\":-32601,\"message\":\"no\"}}""#, "no-answer"),
        (r#"send "{\"id\":$id,\"error\":{\"code\":-32603,\"message\":\"oh\"}}""#, "crash"),
        ("reply 7", "crash"),
        ("send 'not JSON'", "crash"),
        ("echo 'a stray line'", "crash"),
    ] {
        check(SHADOWED, &format!("define() {{ {body}; }}"), verdict);
    }
}

#[test]
fn a_server_is_not_asked_for_what_it_does_not_offer() {
    let sandbox = check(SHADOWED, "defines=false; define() { :; }", "no-answer");
    diff(&sandbox, &["--kind=lsp", "--command=sh server.sh", "--only-syntax"], "agrees");
}

#[test]
fn only_syntax_errors_refuse_a_file() {
    let says = |message| format!(r#"check() {{ publish "$(error '{message}')"; }}"#);
    check("x = ;", &says("Expected an expression"), "agrees");
    check("x = ;", "", "wrong-outcome");
    check(SHADOWED, &says("Expected an expression"), "wrong-outcome");
    check(SHADOWED, &says("Undefined variable"), "agrees");
    check("x = ;", &says("Undefined variable"), "wrong-outcome");
    let pulled = r#"capabilities='"diagnosticProvider":{}'; check() { :; }
        pull() { reply "{\"kind\":\"full\",\"items\":[$(error 'Syntax error')]}"; }"#;
    check("x = ;", pulled, "agrees");
}

#[test]
fn a_breakdown_counts_at_any_step() {
    for (body, verdict) in BREAKDOWNS {
        check(SHADOWED, &format!("define() {{ {body}; }}"), verdict);
    }
    check(SHADOWED, "shut_down() { kill -9 $$; }", "crash");
    check(SHADOWED, "shut_down() { sleep 60; }", "timeout");
    check(SHADOWED, "shut_down() { exit 0; }", "agrees");
}
