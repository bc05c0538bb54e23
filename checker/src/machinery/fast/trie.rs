//! The edges of a tree whose nodes are numbered from 0. No edge leads to node 0.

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

pub struct Trie {
    pub edges: Edges,
    nodes: u32,
}

impl Trie {
    /// Node 0 alone. Edges will have labels below `labels`.
    pub fn new(labels: usize) -> Self {
        let edges = match labels {
            0..=MOST_DENSE_LABELS => Edges::Dense { labels, rows: vec![0; labels] },
            _ => Edges::Sparse(HashMap::default()),
        };
        Self { edges, nodes: 1 }
    }

    pub fn add_node(&mut self) -> Result<u32, Limit> {
        self.nodes = self.nodes.checked_add(1).ok_or(Limit::Memory)?;
        if let Edges::Dense { labels, rows } = &mut self.edges {
            rows.resize(rows.len() + *labels, 0);
        }
        Ok(self.nodes - 1)
    }

    #[inline]
    pub fn child(&self, node: u32, label: u32) -> Option<u32> {
        match &self.edges {
            Edges::Dense { labels, rows } => {
                Some(rows[node as usize * labels + label as usize]).filter(|&child| child != 0)
            }
            Edges::Sparse(edges) => edges.get(&(node, label)).copied(),
        }
    }

    /// The child, which is the next new node if there was none.
    pub fn descend(&mut self, node: u32, label: u32) -> Result<u32, Limit> {
        if let Some(child) = self.child(node, label) {
            return Ok(child);
        }
        let child = self.add_node()?;
        match &mut self.edges {
            Edges::Dense { labels, rows } => rows[node as usize * *labels + label as usize] = child,
            Edges::Sparse(edges) => _ = edges.insert((node, label), child),
        }
        Ok(child)
    }
}
