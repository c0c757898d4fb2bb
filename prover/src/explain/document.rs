//! The one model of a proof, which every renderer sets.
//!
//! Prose holds formulas between dollar signs, in the notation of [`super::formula`].

use std::collections::HashSet;

use super::figures::Figure;
use super::formula::Names;

/// The most rows of one display.
pub const ROWS: usize = 20;

/// A displayed formula, and prose beside it, which may be empty.
pub struct Row {
    pub formula: String,
    pub remark: String,
}

impl Row {
    pub fn new(formula: impl Into<String>, remark: impl Into<String>) -> Self {
        Self { formula: formula.into(), remark: remark.into() }
    }
}

impl From<String> for Row {
    fn from(formula: String) -> Self {
        Self::new(formula, "")
    }
}

pub enum Block {
    Heading(String),
    /// A title, which may be empty, and prose.
    Paragraph(&'static str, String),
    Display(Vec<Row>),
    Figures(Vec<Figure>),
    EndOfProof,
    /// Letters and digits in a fixed width.
    Code(String),
}

pub struct Document {
    pub title: &'static str,
    pub names: Names,
    pub blocks: Vec<Block>,
    /// What the next captions start with, since a figure may be shown apart from its section.
    pub lead_of_captions: String,
    /// Whether figures will be shown.
    pictures: bool,
    said: HashSet<String>,
}

impl Document {
    pub fn new(title: &'static str, names: Names, pictures: bool) -> Self {
        Self { title, names, blocks: Vec::new(), lead_of_captions: String::new(), pictures, said: HashSet::new() }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    /// Starts a paragraph.
    pub fn paragraph(&mut self, title: &'static str) {
        self.blocks.push(Block::Paragraph(title, String::new()));
    }

    /// Adds sentences to the paragraph, or goes on after a display.
    pub fn say(&mut self, sentences: impl AsRef<str>) {
        match self.blocks.last_mut() {
            Some(Block::Paragraph(_, text)) => {
                text.extend((!text.is_empty()).then_some(' '));
                *text += sentences.as_ref();
            }
            _ => self.blocks.push(Block::Paragraph("", sentences.as_ref().into())),
        }
    }

    /// Adds a general argument, unless an earlier case has given it.
    pub fn say_once(&mut self, sentences: impl Into<String>) {
        let sentences = sentences.into();
        if self.is_new(&sentences) {
            self.say(sentences);
        }
    }

    /// Whether some sentences come up for the first time.
    pub fn is_new(&mut self, sentences: &str) -> bool {
        self.said.insert(sentences.into())
    }

    /// Displays formulas. Of too many, the last ones are only counted.
    pub fn display(&mut self, rows: impl IntoIterator<Item = impl Into<Row>>) {
        self.display_up_to(ROWS, rows);
    }

    pub fn display_up_to(&mut self, most: usize, rows: impl IntoIterator<Item = impl Into<Row>>) {
        let mut rows: Vec<Row> = rows.into_iter().map(Into::into).collect();
        if rows.len() > most {
            let more = rows.split_off(most / 2).len();
            rows.push(Row::new("…", format!("and {more} more")));
        }
        if !rows.is_empty() {
            self.blocks.push(Block::Display(rows));
        }
    }

    /// Adds figures, which are drawn only if they will be shown.
    pub fn figures<I: IntoIterator<Item = Figure>>(&mut self, draw: impl FnOnce() -> I) {
        let mut figures: Vec<_> = self.pictures.then(draw).into_iter().flatten().collect();
        figures.iter_mut().for_each(|figure| figure.caption.insert_str(0, &self.lead_of_captions));
        if !figures.is_empty() {
            self.blocks.push(Block::Figures(figures));
        }
    }

    /// The proposition, and then the figures that show the result.
    pub fn without_proof(mut self) -> Self {
        let is_heading = |block: &Block| matches!(block, Block::Heading(_));
        let mut blocks = self.blocks.into_iter().skip(1).peekable();
        self.blocks = std::iter::from_fn(|| blocks.next_if(|block| !is_heading(block))).collect();
        let later = blocks.flat_map(|block| if let Block::Figures(figures) = block { figures } else { Vec::new() });
        self.figures(|| later.filter(|figure| figure.shows_result));
        self
    }

    /// Whether dots stand somewhere for something that is left out.
    pub fn is_abridged(&self) -> bool {
        self.blocks.iter().any(|block| match block {
            Block::Paragraph(_, text) => text.contains('…'),
            Block::Display(rows) => rows.iter().any(|row| row.formula.contains('…')),
            _ => false,
        })
    }
}
