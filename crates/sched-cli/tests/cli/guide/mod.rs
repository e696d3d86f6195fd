//! The guide's Rust example is the file beside this one, and gives what the guide says.

mod charging;

#[test]
fn the_rust_example_is_true() {
    let read =
        |path| std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR")));
    let guide = read("docs/guide.md").unwrap();
    let (_, rest) = guide.split_once("```rust\n").unwrap();
    let (code, rest) = rest.split_once("```").unwrap();
    assert_eq!(code, include_str!("charging.rs"));
    assert!(!rest.contains("```rust"), "a second example needs a test");

    let lines = charging::plan_charging(read("examples/prices.csv").unwrap().as_bytes()).unwrap();
    let shown = rest.split("```text\n").nth(1).and_then(|block| block.split("```").next());
    assert_eq!(shown.unwrap().lines().collect::<Vec<_>>(), lines);
}
