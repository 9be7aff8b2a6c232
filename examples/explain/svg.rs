//! A graph as SVG that takes the page's style.

use crate::html::{escape, hue};
use crate::place::{Block, Link, Point, Route, place};
use lexer_automata::RuleId;
use lexer_automata::dot::{Edge, Graph, Names, NodeId};
use std::ops::Range;
use std::{fmt, slice};

const MOST_STATES: usize = 120;
const MOST_EDGES: usize = 200;

// In pixels, for the font in `page.css`.
const CHAR: usize = 8;
const LINE: f64 = 15.;
const LOOP: f64 = 36.;

pub enum NotDrawn {
    TooLarge,
    Tangled,
}

impl fmt::Display for NotDrawn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => {
                write!(
                    f,
                    "Too large to draw: the limit is {MOST_STATES} states and {MOST_EDGES} edges."
                )
            }
            Self::Tangled => f.write_str("Too tangled to draw: no layout was found."),
        }
    }
}

/// A state or an entry.
struct Shape {
    lines: Vec<String>,
    role: Role,
    /// The labels of its edges to itself, which the layout crate draws poorly.
    loops: Vec<String>,
}

enum Role {
    Entry,
    Passing,
    /// With its rule, where it always has the same one.
    Accepting(Option<RuleId>),
}

pub fn draw(graph: &Graph, names: &Names) -> Result<String, NotDrawn> {
    if graph.nodes.len() > MOST_STATES || graph.edges.len() > MOST_EDGES {
        return Err(NotDrawn::TooLarge);
    }
    parts(graph).into_iter().map(|part| draw_part(graph, part, names)).collect()
}

/// The states, cut wherever no edge crosses. Drawn apart, the rules of an NFA stay in order.
fn parts(graph: &Graph) -> Vec<Range<usize>> {
    let crosses = |edge: &Edge, cut| (edge.from.0 < cut) != (edge.to.0 < cut);
    let is_clean = |&cut: &usize| !graph.edges.iter().any(|edge| crosses(edge, cut));
    let cuts: Vec<_> = (0..=graph.nodes.len()).filter(is_clean).collect();
    cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

fn draw_part(graph: &Graph, part: Range<usize>, names: &Names) -> Result<String, NotDrawn> {
    let local = |node: NodeId| part.contains(&node.0).then(|| node.0 - part.start);
    let state = |place: usize| {
        let accepts = &graph.nodes[place].accepts;
        let rule = names.rules.iter().position(|rule| *accepts == [&*rule.label]).map(RuleId::new);
        let role = if accepts.is_empty() { Role::Passing } else { Role::Accepting(rule) };
        let lines = [NodeId(place).to_string()].into_iter().chain(accepts.clone()).collect();
        Shape { lines, role, loops: Vec::new() }
    };
    let mut shapes: Vec<_> = part.clone().map(state).collect();
    // For each link, its edge, unless it is an entry's.
    let (mut links, mut edges) = (Vec::new(), Vec::new());
    for entry in &graph.entries {
        let Some(to) = entry.to.and_then(local) else { continue };
        links.push(Link { from: shapes.len(), to, label: Point::zero() });
        edges.push(None);
        let lines = entry.label.lines().map(String::from).collect();
        shapes.push(Shape { lines, role: Role::Entry, loops: Vec::new() });
    }
    for edge in &graph.edges {
        match local(edge.from).zip(local(edge.to)) {
            Some((from, to)) if from == to => shapes[from].loops.push(edge.label.clone()),
            Some((from, to)) => {
                links.push(Link { from, to, label: text_size(slice::from_ref(&edge.label)) });
                edges.push(Some(edge));
            }
            None => {}
        }
    }

    let placed =
        place(shapes.iter().map(Shape::block).collect(), links).ok_or(NotDrawn::Tangled)?;
    let mut canvas = Canvas::default();
    edges.into_iter().zip(&placed.routes).for_each(|(edge, route)| canvas.edge(edge, route));
    shapes.iter().zip(placed.middles).for_each(|(shape, middle)| canvas.shape(shape, middle));
    Ok(canvas.finish())
}

fn cells(line: &str) -> usize {
    line.chars().map(|c| if c < '\u{2E80}' { 1 } else { 2 }).sum()
}

fn text_size(lines: &[String]) -> Point {
    let width = lines.iter().map(|line| cells(line)).max().unwrap_or(0) * CHAR;
    Point::new(width as f64, LINE * lines.len() as f64)
}

fn rectangle(middle: Point, half: Point, radius: f64, look: &str) -> String {
    let (Point { x, y }, Point { x: width, y: height }) = (middle.sub(half), half.scale(2.));
    format!(
        r#"<rect x="{x:.0}" y="{y:.0}" width="{width}" height="{height}" rx="{radius}" {look}/>"#
    )
}

impl Shape {
    fn block(&self) -> Block {
        let is_round = matches!(self.role, Role::Passing);
        let size = if is_round {
            Point::splat(32.)
        } else {
            text_size(&self.lines).add(Point::new(18., 14.))
        };
        let loops = text_size(&self.loops);
        let above = if self.loops.is_empty() { 0. } else { 0.7 * LOOP + loops.y };
        let margin = Point::new(32. + (loops.x - size.x).max(0.), (2. * above).max(24.));
        Block { size, margin, is_round }
    }
}

#[derive(Default)]
struct Canvas {
    lines: String,
    /// Written last, so that no edge runs over them.
    texts: String,
    corners: Vec<Point>,
}

impl Canvas {
    fn label(&mut self, middle: Point, lines: &[String]) {
        let half = text_size(lines).scale(0.5).add(Point::new(3., 1.));
        self.texts += &rectangle(middle, half, 4., r#"class="label""#);
        self.text(middle, lines);
    }

    fn text(&mut self, middle: Point, lines: &[String]) {
        let half = text_size(lines).scale(0.5);
        self.corners.extend([middle.sub(half), middle.add(half)]);
        for (place, line) in lines.iter().map(|line| escape(line)).enumerate() {
            let (x, y) = (middle.x, middle.y - half.y + LINE * (place as f64 + 0.5));
            self.texts += &format!(r#"<text x="{x:.0}" y="{y:.0}">{line}</text>"#);
        }
    }

    fn shape(&mut self, shape: &Shape, middle: Point) {
        let half = shape.block().size.scale(0.5);
        self.corners.extend([middle.sub(half), middle.add(half)]);
        let frame = |inset, radius, look: &str| {
            rectangle(middle, half.sub(Point::splat(inset)), radius, look)
        };
        self.lines += &match shape.role {
            Role::Entry => String::new(),
            Role::Passing => frame(0., half.x, ""),
            Role::Accepting(rule) => {
                let look = rule.map(|rule| format!(r#"class="won" {}"#, hue(rule)));
                frame(0., 12., "") + &frame(3., 9., &look.unwrap_or_default())
            }
        };
        self.text(middle, &shape.lines);
        if !shape.loops.is_empty() {
            let at = |x: f64, y: f64| Point::new(middle.x + x, middle.y - half.y - y);
            let points = vec![at(-7., -1.), at(-24., 0.9 * LOOP), at(24., 0.9 * LOOP), at(7., -1.)];
            let label = at(0., 0.7 * LOOP + text_size(&shape.loops).y / 2.);
            self.edge(None, &Route { points, is_reversed: false, label });
            self.label(label, &shape.loops);
        }
    }

    fn edge(&mut self, edge: Option<&Edge>, route: &Route) {
        self.corners.extend(&route.points);
        let step = |(place, point): (usize, &Point)| {
            let command = ["M", "C", "", "", "S"].get(place).unwrap_or(&"");
            format!("{command}{:.1},{:.1} ", point.x, point.y)
        };
        let path: String = route.points.iter().enumerate().map(step).collect();
        let look =
            if edge.is_some_and(|edge| edge.is_epsilon) { r#" class="epsilon""# } else { "" };
        self.lines += &format!(r#"<path d="{path}"{look}/>"#);

        let last = route.points.len() - 1;
        let ends = if route.is_reversed { [1, 0] } else { [last - 1, last] };
        let [from, Point { x, y }] = ends.map(|end| route.points[end]);
        let angle = (y - from.y).atan2(x - from.x).to_degrees();
        self.lines += &format!(
            r#"<polygon points="0,0 -9,-3.5 -9,3.5" transform="translate({x:.1} {y:.1}) rotate({angle:.0})"/>"#
        );
        if let Some(edge) = edge {
            self.label(route.label, slice::from_ref(&edge.label));
        }
    }

    fn finish(self) -> String {
        let extreme = |pick: fn(f64, f64) -> f64| {
            let pick = |a: Point, b: Point| Point::new(pick(a.x, b.x), pick(a.y, b.y));
            self.corners.iter().copied().reduce(pick).unwrap_or(Point::zero())
        };
        let corner = extreme(f64::min).sub(Point::splat(8.));
        let Point { x: width, y: height } = extreme(f64::max).add(Point::splat(8.)).sub(corner);
        // It shrinks to fit the page, but not so far that it cannot be read.
        format!(
            r#"<svg viewBox="{:.0} {:.0} {width:.0} {height:.0}" width="{width:.0}" style="min-width:{:.0}px">{}{}</svg>"#,
            corner.x,
            corner.y,
            width * 0.7,
            self.lines,
            self.texts
        )
    }
}
