//! A map from a node and a label to a number, for graphs with few labels and with thousands.

use foldhash::HashMap;

pub const NONE: u32 = u32::MAX;

pub enum Edges {
    /// A row for each node.
    Dense {
        labels: usize,
        rows: Vec<u32>,
    },
    Sparse(HashMap<(u32, u32), u32>),
}

impl Edges {
    /// Rows are faster, but with more labels than `most_dense` they would be nearly empty.
    pub fn new(labels: usize, most_dense: usize) -> Self {
        if labels <= most_dense {
            Self::Dense { labels, rows: Vec::new() }
        } else {
            Self::Sparse(HashMap::default())
        }
    }

    /// Makes room for the nodes below `count`.
    #[inline]
    pub fn grow(&mut self, count: usize) {
        if let Self::Dense { labels, rows } = self {
            rows.resize(count * *labels, NONE);
        }
    }

    #[inline(always)]
    pub fn get(&self, node: u32, label: u32) -> u32 {
        match self {
            Self::Dense { labels, rows } => rows[node as usize * labels + label as usize],
            Self::Sparse(edges) => edges.get(&(node, label)).copied().unwrap_or(NONE),
        }
    }

    #[inline]
    pub fn set(&mut self, node: u32, label: u32, value: u32) {
        match self {
            Self::Dense { labels, rows } => rows[node as usize * *labels + label as usize] = value,
            Self::Sparse(edges) => _ = edges.insert((node, label), value),
        }
    }

    /// Removes the edges of the nodes that fail a test.
    pub fn retain(&mut self, keep: impl Fn(u32) -> bool) {
        match self {
            Self::Dense { labels, rows } => {
                let lost = rows.chunks_mut(*labels).zip(0..).filter(|&(_, node)| !keep(node));
                lost.for_each(|(row, _)| row.fill(NONE));
            }
            Self::Sparse(edges) => edges.retain(|&(node, _), _| keep(node)),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Dense { rows, .. } => size_of_val(&rows[..]),
            Self::Sparse(edges) => edges.capacity() * size_of::<((u32, u32), u32)>(),
        }
    }
}
