//! Times several sides in turn, in one process, and takes medians.

use crate::checksum::Checksum;
use std::hint::black_box;
use std::time::{Duration, Instant};

const MOST_ROUNDS: usize = 41;
const FEWEST_ROUNDS: usize = 7;
const BUDGET: Duration = Duration::from_millis(800);

/// One side's speed.
#[derive(Clone, Copy)]
pub struct Speed {
    pub seconds: f64,
    /// The median, over the rounds, of the first side's time over this side's.
    pub ratio: f64,
}

pub fn seconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(run());
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The geometric mean, or a dash for no ratios.
pub fn shown_mean(ratios: impl IntoIterator<Item = f64>) -> String {
    let logs = Vec::from_iter(ratios.into_iter().map(f64::ln));
    match logs.len() {
        0 => "-".into(),
        count => format!("{:.2}", (logs.iter().sum::<f64>() / count as f64).exp()),
    }
}

/// The speed of each side, or `None` for one whose tokens are not those of the first.
pub fn race(sides: &[&dyn Fn() -> Checksum]) -> Vec<Option<Speed>> {
    let sums: Vec<_> = sides.iter().map(|side| side()).collect();
    let (mut times, start) = (vec![Vec::new(); sides.len()], Instant::now());
    for round in
        (0..MOST_ROUNDS).take_while(|&round| round < FEWEST_ROUNDS || start.elapsed() < BUDGET)
    {
        for side in (0..sides.len()).map(|turn| (turn + round) % sides.len()) {
            times[side].push(seconds(sides[side]));
        }
    }
    let speed = |own: &Vec<f64>| Speed {
        seconds: median(own.clone()),
        ratio: median(times[0].iter().zip(own).map(|(first, own)| first / own).collect()),
    };
    times.iter().zip(&sums).map(|(own, sum)| (*sum == sums[0]).then(|| speed(own))).collect()
}
