//! Hopcroft's minimisation (Jiang and Li, algorithm Mini_State), in O(m log n) for m moves.
//!
//! States begin in one block for each colour. A block `B'` *splits* `B` on a symbol if it leads
//! some states of `B` into `B'` and others not. With `1 -a-> 3`, `2 -a-> 4` and the blocks
//! `{1, 2} {3} {4}`, the splitter `{3}` cuts `{1, 2}` in two. Once a block has been a splitter,
//! only one half of it need be one again. Choosing the smaller half gives the logarithm.
//!
//! Most moves of a lexer lead to the dead state. The half that holds it is never chosen, so those
//! moves are never looked at. A state leaves the dead state's block once, which keeps the bound.

use crate::gather::Gather;
use crate::order;

/// Which states are equivalent.
pub(crate) struct Quotient {
    /// For each state, its block. Blocks are numbered by their lowest state.
    pub block_of: Vec<u32>,
    /// For each block, its lowest state.
    pub representatives: Vec<usize>,
}

impl Quotient {
    /// The transition table of the blocks.
    pub fn table(&self, next: &[u32], symbols: usize) -> Vec<u32> {
        let mut table = Vec::with_capacity(self.representatives.len() * symbols);
        for &state in &self.representatives {
            table.extend_from_slice(&next[state * symbols..(state + 1) * symbols]);
        }
        for target in table.as_mut_slice() {
            *target = self.block_of[*target as usize];
        }
        table
    }
}

/// `next` has a row of `symbols` targets for each state. State 0 is dead: it leads only to itself.
pub(crate) fn minimize(next: &[u32], symbols: usize, colours: &[u32]) -> Quotient {
    let mut incoming = vec![Vec::new(); colours.len()];
    for (state, row) in next.chunks(symbols).enumerate() {
        let mut symbol = 0;
        while symbol < symbols {
            if row[symbol] != 0 {
                incoming[row[symbol] as usize].push((symbol as u32, state as u32));
            }
            symbol += 1;
        }
    }

    let mut partition = Partition::by_colour(colours);
    let mut sources: Vec<Vec<u32>> = vec![Vec::new(); symbols];
    let mut used = Vec::new();
    while let Some(splitter) = partition.waiting.pop() {
        let block = &mut partition.blocks[splitter];
        block.waiting = false;
        for &target in &partition.states[block.start..block.end] {
            for &(symbol, source) in &incoming[target as usize] {
                let sources = &mut sources[symbol as usize];
                if sources.is_empty() {
                    used.push(symbol as usize);
                }
                sources.push(source);
            }
        }
        for symbol in used.drain(..) {
            partition.split(&sources[symbol]);
            sources[symbol].clear();
        }
    }
    partition.into_quotient()
}

/// A stretch of [`Partition::states`], whose first `marked` states lead into the splitter.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
    waiting: bool,
}

struct Partition {
    states: Vec<u32>,
    place_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that have yet to be splitters.
    waiting: Vec<usize>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_colour(colours: &[u32]) -> Self {
        let mut states: Vec<u32> = (0..colours.len() as u32).gather();
        order::by_key(&mut states, |&state| colours[state as usize]);
        let (mut place_of, mut block_of) = (vec![0; states.len()], vec![0; states.len()]);
        let (mut blocks, mut start) = (Vec::new(), 0);
        for members in states.chunk_by(|&a, &b| colours[a as usize] == colours[b as usize]) {
            for (offset, &state) in members.iter().enumerate() {
                place_of[state as usize] = start + offset;
                block_of[state as usize] = blocks.len();
            }
            let end = start + members.len();
            blocks.push(Block { start, end, marked: 0, waiting: members[0] != 0 });
            start = end;
        }
        let waiting = (0..blocks.len()).filter(|&block| blocks[block].waiting).gather();
        Self { states, place_of, block_of, blocks, waiting, touched: Vec::new() }
    }

    /// Separates `sources`, which are distinct, from the other states of their blocks.
    fn split(&mut self, sources: &[u32]) {
        // Slices, because the macro runs unoptimised, where each index into a `Vec` is a call.
        let (states, place_of) = (&mut self.states[..], &mut self.place_of[..]);
        let (block_of, blocks) = (&self.block_of[..], &mut self.blocks[..]);
        for &state in sources {
            let index = block_of[state as usize];
            let block = &mut blocks[index];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(index);
            }
            let (from, to) = (place_of[state as usize], block.start + block.marked);
            let displaced = states[to];
            (states[from], place_of[displaced as usize]) = (displaced, from);
            (states[to], place_of[state as usize]) = (state, to);
            block.marked += 1;
        }
        while let Some(block) = self.touched.pop() {
            self.cut_off_marked(block);
        }
    }

    fn cut_off_marked(&mut self, old: usize) {
        let new = self.blocks.len();
        let block = &mut self.blocks[old];
        let (start, end) = (block.start, block.start + std::mem::take(&mut block.marked));
        if end == block.end {
            return;
        }
        block.start = end;
        let choose_new = block.waiting || self.block_of[0] == old || end - start <= block.end - end;
        for &state in &self.states[start..end] {
            self.block_of[state as usize] = new;
        }
        self.blocks.push(Block { start, end, marked: 0, waiting: false });
        let chosen = if choose_new { new } else { old };
        self.blocks[chosen].waiting = true;
        self.waiting.push(chosen);
    }

    fn into_quotient(self) -> Quotient {
        let mut numbers = vec![None; self.blocks.len()];
        let mut representatives = Vec::new();
        let number = |(state, &block): (usize, &usize)| {
            *numbers[block].get_or_insert_with(|| {
                representatives.push(state);
                representatives.len() as u32 - 1
            })
        };
        let block_of = self.block_of.iter().enumerate().map(number).gather();
        Quotient { block_of, representatives }
    }
}
