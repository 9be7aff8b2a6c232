//! Where the states, edges and labels of a drawing go. This is all that touches `layout-rs`.

use layout::adt::dag::NodeHandle;
use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
pub use layout::core::geometry::Point;
use layout::core::geometry::Position;
use layout::core::style::StyleAttr;
use layout::std_shapes::render::generate_curve_for_elements;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use std::sync::mpsc;
use std::time::Duration;
use std::{iter, thread};

pub const THREAD: &str = "layout";
const PATIENCE: Duration = Duration::from_secs(5);
/// How far an edge runs straight before it bends.
const STIFFNESS: f64 = 20.;

/// A state or an entry.
pub struct Block {
    pub size: Point,
    /// The room to keep free around it, both sides together.
    pub margin: Point,
    pub is_round: bool,
}

/// An edge between two different places in the list of blocks.
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Point,
}

pub struct Route {
    /// A cubic curve, then a control point and an end for each smooth one that follows.
    pub points: Vec<Point>,
    /// Whether the points run against the edge.
    pub is_reversed: bool,
    pub label: Point,
}

pub struct Placement {
    /// One for each block.
    pub middles: Vec<Point>,
    /// One for each link.
    pub routes: Vec<Route>,
}

/// `None` if the layout crate panics or takes too long, which must not cost the rest of the page.
pub fn place(blocks: Vec<Block>, links: Vec<Link>) -> Option<Placement> {
    let (sender, receiver) = mpsc::channel();
    let worker = thread::Builder::new().name(THREAD.into());
    worker.spawn(move || sender.send(lay_out(&blocks, &links)).is_ok()).ok()?;
    receiver.recv_timeout(PATIENCE).ok()
}

fn lay_out(blocks: &[Block], links: &[Link]) -> Placement {
    let look = StyleAttr { font_size: 8, ..StyleAttr::simple() };
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let add = |block: &Block| {
        let kind = if block.is_round { ShapeKind::new_circle("") } else { ShapeKind::new_box("") };
        let mut element = Element::create(kind, look.clone(), Orientation::TopToBottom, block.size);
        element.pos = Position::new(Point::zero(), block.size, Point::zero(), block.margin);
        graph.add_node(element)
    };
    let handles: Vec<_> = blocks.iter().map(add).collect();
    for link in links {
        // The crate turns some labels on their side, so they are square until it has finished.
        let arrow = Arrow { look: look.clone(), ..Arrow::simple("x") };
        graph.add_edge(arrow, handles[link.from], handles[link.to]);
    }
    graph.do_it(false, false, false, &mut SVGWriter::new());

    // After the blocks come the nodes that the crate adds for labels, in the order of the links.
    let labels = graph.iter_nodes().skip(blocks.len());
    let labels: Vec<_> = labels.zip(links).collect();
    for &(at, link) in &labels {
        let middle = graph.pos(at).center();
        *graph.pos_mut(at) = Position::new(middle, link.label, Point::zero(), Point::new(16., 4.));
    }
    spread(&mut graph);
    Placement {
        middles: handles.iter().map(|&block| graph.pos(block).middle()).collect(),
        routes: labels.iter().map(|&(at, link)| route(&graph, at, handles[link.from])).collect(),
    }
}

/// Makes each column as wide as what it holds, and moves apart what overlaps in it.
fn spread(graph: &mut VisualGraph) {
    let mut left = 0.;
    for rank in 0..graph.dag.num_levels() {
        let column = graph.dag.row(rank).clone();
        let width = column.iter().map(|&node| graph.pos(node).size(true).x).fold(0., f64::max);
        let mut floor = f64::MIN;
        for node in column {
            let place = graph.pos_mut(node);
            let overlap = (floor - place.top(true)).max(0.);
            place.translate(Point::new(left + width / 2. - place.center().x, overlap));
            floor = place.bottom(true);
        }
        left += width;
    }
}

fn route(graph: &VisualGraph, label: NodeHandle, from: NodeHandle) -> Route {
    let follow = |next: fn(&VisualGraph, NodeHandle) -> &Vec<NodeHandle>| {
        iter::successors(Some(label), move |&at| graph.is_connector(at).then(|| next(graph, at)[0]))
    };
    let mut chain: Vec<_> = follow(VisualGraph::preds).skip(1).collect();
    chain.reverse();
    chain.extend(follow(VisualGraph::succ));
    let elements: Vec<_> = chain.iter().map(|&node| graph.element(node).clone()).collect();
    let curve = generate_curve_for_elements(&elements, &Arrow::default(), STIFFNESS);
    Route {
        points: curve.into_iter().flat_map(|(a, b)| [a, b]).collect(),
        is_reversed: chain[0] != from,
        label: graph.pos(label).center(),
    }
}
