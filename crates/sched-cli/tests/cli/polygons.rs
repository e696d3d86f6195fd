use crate::run::{Run, sched, temporary};
use serde_json::{Value, json};

fn polygon(flags: &str, file: &str) -> Run {
    sched(&format!("polygon - --json --parts 1 {flags}"), file)
}

fn feature(id: &str, rings: Value) -> Value {
    json!({"type": "Feature", "id": id, "properties": {"name": format!("{id} field")}, "geometry": {"type": "Polygon", "coordinates": rings}})
}

/// A thousandth of a degree each way, on the equator.
fn square(west: f64) -> Value {
    let east = if west > 179.0 { -179.9995 } else { west + 0.001 };
    json!([[[west, 0.0, 9], [west, 0.001, 9], [east, 0.001, 9], [east, 0.0, 9], [west, 0.0, 9]]])
}

/// On WGS 84, a degree at the equator is 111,319.49 m from west to east and 110,574.28 m northwards.
#[test]
fn degrees_are_measured_in_metres() {
    let file = feature("a", square(179.9995)).to_string();
    let (area, perimeter) = (polygon("", &file), polygon("--objective perimeter", &file));
    assert_eq!(
        (area.value(), perimeter.value(), &area.json()["unit"]),
        ("12309.07", "443.7875", &json!("m²"))
    );
}

#[test]
fn the_hull_mends_a_ring_that_is_not_convex() {
    let dented = "x,y\n0,0\n0,4\n2,3\n4,4\n4,0\n2,0\n";
    polygon("", dented).refuses("vertices[5] is collinear with its neighbours, so the polygon is not strictly convex; that vertex is at (2, 0). --hull");
    polygon("", &dented.replace("2,0\n", "")).refuses("vertices[2] is reflex");
    let answer = polygon("--hull", dented)
        .warns("using the convex hull, which has 4 of the 6 vertices")
        .json();
    assert_eq!(
        (&answer["value"], &answer["parts"], &answer["hull"]),
        (&json!(16), &json!([[0, 1, 3, 4]]), &json!([0, 1, 3, 4]))
    );
    polygon("--hull", "0,0\n0.1,0.2\n0.3,0.6\n").refuses("one line");
    let holed = feature("a", json!([square(0.0)[0], square(0.0)[0]])).to_string();
    polygon("", &holed).refuses("has holes");
    polygon("--hull", &holed).warns("covers its holes");
}

#[test]
fn weights_come_from_a_second_file() {
    let (_folder, path) = temporary("weights.csv", "0,1,9.5,1\n1,0,1,1\n9.5,1,0,-2\n1,1,-2,0\n");
    let answer = polygon(
        &format!("--weights {path} --max-chords 1 --min-vertices 2"),
        "0,0\n1,0\n1,1\n0,1\n",
    )
    .json();
    assert_eq!((&answer["value"], &answer["parts"]), (&json!(11.5), &json!([[0, 1, 2]])));
    polygon(&format!("--weights {path}"), "0,0\n1,0\n1,1\n")
        .refuses("the weights are 4 x 4, but there are 3 vertices");
}

#[test]
fn parts_are_written_as_closed_counter_clockwise_rings() {
    let (_folder, path) = temporary("parts.geojson", "");
    sched(
        &format!("polygon - --parts 2 --min-vertices 1 --json --geojson {path}"),
        "0,0\n0,1\n5,5\n1,0\n",
    )
    .json();
    let written: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    assert_eq!(
        written["features"][0]["geometry"],
        json!({"type": "Point", "coordinates": [0.0, 0.0]})
    );
    assert_eq!(
        written["features"][1]["geometry"]["coordinates"],
        json!([[[0.0, 1.0], [1.0, 0.0], [5.0, 5.0], [0.0, 1.0]]])
    );
    assert_eq!(written["features"][1]["properties"]["area"], 4.5);
    std::fs::write(&path, "0,0\n0,1\n1,0\n").unwrap();
    sched(&format!("polygon {path} --parts 1 --geojson {path}"), "")
        .refuses("is an input, so it was not overwritten");
    let link = format!("{path}.svg");
    std::fs::hard_link(&path, &link).unwrap();
    sched(&format!("polygon {path} --parts 1 --plot {link}"), "").refuses("is an input");
    sched(&format!("matrix - --utilities {path} --plot {link}"), "1;2\n3;4\n5;6")
        .refuses("is an input");
    sched(&format!("polygon - --parts 1 --plot {link} --geojson {link}"), "0,0\n0,1\n1,0\n")
        .refuses("name the same file");
    assert_eq!(std::fs::read(&path).unwrap(), b"0,0\n0,1\n1,0\n");
}

#[test]
fn web_mercator_gets_the_total_on_the_ground() {
    // At 60 degrees north. PROJ's geodesics give 2508.389 m² and 200.335 m.
    let mercator = "SRID=900913;POLYGON((0 8399688,100 8399688,100 8399788,0 8399788))";
    let run = polygon("", mercator);
    assert_eq!(
        run.warns("areas here 299% too large; on the ground the total is about 2508.389").value(),
        "10000"
    );
    polygon("--objective perimeter", mercator).warns("about 200.335");
}

#[test]
fn repeats_are_dropped_and_vertices_keep_their_numbers() {
    let run = polygon("", "x,y\n0,0\n0,0\n4,0\n4,0\n0,3\n0,0\n0,0\n");
    assert_eq!(run.warns("3 vertices repeat").json()["parts"], json!([[0, 2, 4]]));
    polygon("", "x,y\n0,0\n0,0\n0,4\n2,3\n4,4\n4,0\n").refuses("vertices[3] is reflex");
}

#[test]
fn the_hull_says_what_it_adds() {
    polygon("--hull", "x,y\n0,0\n0,4\n2,3\n4,4\n4,0\n")
        .warns("adds 2 (14.3%) to the polygon's area of 14");
    polygon("--hull", "POLYGON((0 0,4 0,4 4,0 4),(1 1,2 1,2 2,1 2))").warns("adds 1 (6.67%)");
    assert!(
        !polygon("--hull", "x,y\n0,0\n4,4\n4,0\n0,3\n").warns("convex hull").err.contains("adds")
    );
}

#[test]
fn parts_are_cut_at_the_antimeridian() {
    let (_folder, path) = temporary("parts.geojson", "");
    polygon(&format!("--geojson {path}"), "lon,lat\n179.5,0\n-179.5,0\n179.5,1\n").is_quiet();
    let written: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let west = json!([[[179.5, 0.0], [180.0, 0.0], [180.0, 0.5], [179.5, 1.0], [179.5, 0.0]]]);
    let east = json!([[[-180.0, 0.0], [-179.5, 0.0], [-180.0, 0.5], [-180.0, 0.0]]]);
    assert_eq!(
        written["features"][0]["geometry"],
        json!({"type": "MultiPolygon", "coordinates": [west, east]})
    );
}
