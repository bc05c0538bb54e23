//! Labelled edges between nodes that are numbered from 0. No edge leads to 0.

use foldhash::HashMap;
use sigcert_format::Limit;

/// Beyond so many labels, a row for each node would take far more room than the edges do.
const MOST_DENSE_LABELS: usize = 128;

pub enum Edges {
    /// A row for each node, in which 0 is no edge.
    Dense {
        labels: usize,
        rows: Vec<u32>,
    },
    Sparse(HashMap<(u32, u32), u32>),
}

impl Edges {
    /// No nodes yet. Edges will have labels below `labels`.
    pub fn new(labels: usize, most_dense: usize) -> Self {
        if labels <= most_dense {
            Self::Dense { labels, rows: Vec::new() }
        } else {
            Self::Sparse(HashMap::default())
        }
    }

    pub fn add_node(&mut self) {
        if let Self::Dense { labels, rows } = self {
            rows.resize(rows.len() + *labels, 0);
        }
    }

    #[inline]
    pub fn get(&self, node: u32, label: u32) -> Option<u32> {
        match self {
            Self::Dense { labels, rows } => {
                Some(rows[node as usize * labels + label as usize]).filter(|&target| target != 0)
            }
            Self::Sparse(edges) => edges.get(&(node, label)).copied(),
        }
    }

    pub fn set(&mut self, node: u32, label: u32, target: u32) {
        match self {
            Self::Dense { labels, rows } => rows[node as usize * *labels + label as usize] = target,
            Self::Sparse(edges) => _ = edges.insert((node, label), target),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Dense { rows, .. } => size_of_val(&rows[..]),
            Self::Sparse(edges) => edges.capacity() * size_of::<((u32, u32), u32)>(),
        }
    }
}

pub struct Trie {
    pub edges: Edges,
    nodes: u32,
}

impl Trie {
    /// Node 0 alone.
    pub fn new(labels: usize) -> Self {
        let mut edges = Edges::new(labels, MOST_DENSE_LABELS);
        edges.add_node();
        Self { edges, nodes: 1 }
    }

    pub fn add_node(&mut self) -> Result<u32, Limit> {
        self.nodes = self.nodes.checked_add(1).ok_or(Limit::Memory)?;
        self.edges.add_node();
        Ok(self.nodes - 1)
    }

    #[inline]
    pub fn child(&self, node: u32, label: u32) -> Option<u32> {
        self.edges.get(node, label)
    }

    /// The child, which is the next new node if there was none.
    pub fn descend(&mut self, node: u32, label: u32) -> Result<u32, Limit> {
        if let Some(child) = self.child(node, label) {
            return Ok(child);
        }
        let child = self.add_node()?;
        self.edges.set(node, label, child);
        Ok(child)
    }
}
