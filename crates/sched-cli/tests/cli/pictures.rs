use crate::run::{sched, temporary};
use rstest::rstest;

/// The picture's size in bytes and its texts, once it has parsed as XML.
fn draw(args: &str, input: &str) -> (usize, Vec<String>) {
    let (_folder, path) = temporary("picture.svg", "");
    let run = sched(&format!("{args} --plot {path}"), input);
    assert_eq!(run.status, 0, "{}", run.err);
    let svg = std::fs::read_to_string(path).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let known = ["svg", "title", "rect", "text", "path", "image"];
    for element in document.descendants().filter(roxmltree::Node::is_element) {
        assert!(known.contains(&element.tag_name().name()));
        assert!(
            element.attributes().all(|field| field.name() == "href"
                || !field.value().contains("NaN") && !field.value().contains("inf")),
            "{element:?}"
        );
    }
    (
        svg.len(),
        document
            .descendants()
            .filter(|node| node.has_tag_name("text"))
            .filter_map(|node| Some(node.text()?.trim().to_owned()))
            .collect(),
    )
}

#[rstest]
#[case("windows examples/prices.csv --count 2 --length 1h", &["price (EUR/MWh)", "time (UTC+01:00), from 14 Jan 2026", "15 Jan", "12:00", "windows"])]
#[case("windows examples/prices.csv --count 2 --length 1h --block 16:00-19:00 --block-above 90", &["off limits", "threshold"])]
#[case("windows examples/prices.csv --minimize --energy 9kWh --power 1.4,3.7kW --surplus examples/sun.csv", &["power", "surplus"])]
#[case("anchored examples/prices.csv --activity 1h,anchor=08:00", &["anchors"])]
#[case("lexmin examples/prices.csv --count 2 --length 3 --time-column none", &["slot", "100"])]
#[case("pack examples/boats.csv", &["anchor (m)", "trawler", "left out"])]
#[case("polygon examples/field.geojson --parts 2", &["metres east", "metres north", "part 2", "11"])]
#[case("matrix examples/terrain.asc --max-range 20", &["x (map units)", "height", "site"])]
#[case("matrix examples/terrain.asc --within examples/parcel.wkt --max-slope 20%", &["outside", "steep, edge"])]
#[case("matrix examples/terrain.asc --only 600,601 --block-above 700", &["other value", "above 700"])]
fn each_problem_has_a_title_axes_and_a_key(#[case] args: &str, #[case] labels: &[&str]) {
    let (_, texts) = draw(args, "");
    assert!(sched(args, "").out.contains(texts[0].trim_end_matches('…')));
    assert!(labels.iter().all(|label| texts.iter().any(|text| text == label)), "{texts:?}");
}

#[rstest]
#[case("windows -", "5")]
#[case("windows - --count 0", "0 0 - 0")]
#[case("windows - --count 1 --length 1", "1.7e308 -1.7e308 1e-300")]
#[case("pack -", "1e15,0.001\n")]
#[case("matrix -", "7")]
fn degenerate_data_still_draws(#[case] args: &str, #[case] input: &str) {
    assert!(draw(args, input).1.len() >= 3);
}

#[test]
fn large_data_makes_small_pictures() {
    let year: String = (0..35_040_i64)
        .map(|slot| format!("{},{}\n", 1_767_225_600 + 900 * slot, slot * slot % 997))
        .collect();
    let (bytes, texts) = draw("windows - --count 3000 --length 2", &format!("time,price\n{year}"));
    assert!(bytes < 80_000 && texts.contains(&"Jul 2026".to_owned()), "{bytes} {texts:?}");
    let grid: String = (0..900)
        .map(|row| {
            (0..900).map(|col| format!("{} ", (row * row + col * col) / 9000)).collect::<String>()
                + "\n"
        })
        .collect();
    assert!(
        draw("matrix - --max-distinct 1", &format!("ncols 900\nnrows 900\n{grid}")).0 < 200_000
    );
    let boats: String =
        (0..20_000).map(|boat| format!("{},{}\n", 3 * boat, boat % 7 + 1)).collect();
    assert!(draw("pack -", &boats).0 < 80_000);
}

#[test]
fn text_from_a_file_stays_text() {
    let hostile = "<script>&amp;\u{1b}[2J\u{202e}";
    let file = format!("name,anchor,length\n{hostile},1,2\n");
    let spelled = r"<script>&amp;\u{1b}[2J\u{202e}";
    assert!(draw("pack -", &file).1.contains(&spelled.to_owned()));
    assert!(draw("windows -", &format!("{hostile}\n1\n2\n")).1.contains(&spelled.to_owned()));
    assert!(sched("pack -", &file).out.contains(spelled));
    assert_eq!(sched("pack - --json", &file).json()["names"][0], hostile);
    sched("windows - --column name", &file).refuses(spelled);
    sched("windows - --plot picture.png", "1").refuses("must end in .svg");
}
