//! Draws the ratios to logos as an SVG bar chart.

use crate::throughput::Row;

const LABELS: f64 = 250.0;
const PLOT: f64 = 480.0;
const TOP: f64 = 48.0;
const ROW: f64 = 30.0;
const OURS: &str = "#1f6fb2";
const RE2C: &str = "#c9a24a";

pub fn draw(rows: &[Row]) -> String {
    let most =
        rows.iter().flat_map(|row| [row.ours, row.re2c.unwrap_or(0.0)]).fold(1.0, f64::max).ceil();
    let x = |ratio: f64| LABELS + PLOT * ratio / most;
    let (width, bottom) = (LABELS + PLOT + 40.0, TOP + ROW * rows.len() as f64);
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        let words = words.replace('&', "&amp;").replace('<', "&lt;");
        format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{words}</text>"#)
    };
    let bar = |x: f64, y: f64, length: f64, colour: &str| {
        format!(r#"<rect x="{x:.0}" y="{y:.0}" width="{length:.0}" height="11" fill="{colour}"/>"#)
    };

    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{}" font-family="sans-serif" font-size="12">"#,
            bottom + 24.0
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        text(LABELS, 18.0, "start", "Throughput as a ratio to logos (longer is faster)"),
    ];
    for (offset, colour, name) in [(0.0, OURS, "lexer-runtime"), (120.0, RE2C, "re2c")] {
        parts.extend([
            bar(LABELS + offset, 26.0, 11.0, colour),
            text(LABELS + offset + 16.0, 36.0, "start", name),
        ]);
    }
    for tick in 0..=most as u32 {
        let (colour, label) =
            if tick == 1 { ("#555", "logos".into()) } else { ("#ddd", format!("{tick}×")) };
        let x = x(tick.into());
        parts.push(format!(r#"<path d="M{x:.0} {TOP}V{bottom}" stroke="{colour}"/>"#));
        parts.push(text(x, bottom + 16.0, "middle", &label));
    }
    for (index, row) in rows.iter().enumerate() {
        let y = TOP + ROW * index as f64 + 3.0;
        parts.push(text(LABELS - 8.0, y + 15.0, "end", &row.name));
        for (y, ratio, colour) in [(y, Some(row.ours), OURS), (y + 12.0, row.re2c, RE2C)] {
            let Some(ratio) = ratio else { continue };
            parts.push(bar(LABELS, y, x(ratio) - LABELS, colour));
            parts.push(text(x(ratio) + 4.0, y + 10.0, "start", &format!("{ratio:.2}")));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
