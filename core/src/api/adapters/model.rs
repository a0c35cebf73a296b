//! Summarising and editing a model.

use super::check::report_deadlock;
use crate::api::asked::Asked;
use crate::api::request::ModelEdit;
use crate::api::response::{ModelNames, ModelState, ModelSummary, Response};
use crate::budget::Exhausted;
use crate::explain::pictures;
use crate::library::{Error, Input, Message, Model, Result, refuse};
use crate::model::{self, AutomatonEdit, Edit, Format, Names, Quotient, StateGraph, StateId};
use crate::prelude::*;
use crate::space::StateSpace;
use crate::syntax::Alphabet;

/// The most states, and successors of one state, that a summary lists.
const MAX_LISTED: usize = 300;

pub(super) fn summarize(asked: Asked, response: &mut Response) -> Result<()> {
    let whole = match asked.model(Input::Model, &[]) {
        // Someone who draws a model must see it while it is unfinished.
        Err(Error::Invalid(error)) => {
            let unfinished = Model::read_unfinished(&asked.request.model, Input::Model, asked.solver);
            response.error = Some(*error);
            let Some(unfinished) = unfinished else { return Ok(()) };
            unfinished
        }
        read => read?,
    };
    // What stands in the text is told even if there are too many states.
    let Names { variables, defines, values } = whole.names(asked.solver)?;
    // A projection needs only what can influence its variables.
    let chosen: Vec<_> =
        asked.request.projection.iter().filter(|name| variables.contains(name)).cloned().collect();
    let space = asked.solver.space_of_variables(&whole, &chosen);
    report_deadlock(asked, &whole, response);

    let graph = space.iter().find_map(StateSpace::graph);
    // An automaton is told with the states that its text has, and not with one for each guard.
    let nodes = graph.filter(|it| it.states.format() == Format::Automaton).map(Quotient::unsplit);
    let transitions = nodes.as_ref().map(|it| &it.transitions).or(graph.map(|it| &it.transitions));
    let (states, edges) = transitions.map_or((0, 0), |it| (it.states(), it.edges()));
    let propositions = graph.map_or_else(|| whole.propositions(), |it| it.states.propositions());
    let format = match whole.content.format() {
        Format::Native => "plain",
        Format::Automaton => "automaton",
        Format::Hoa => "hoa",
        Format::Smv => "smv",
    };
    let written = || whole.content.smv().into_iter().map(|smv| &smv.specifications);
    response.model = Some(ModelSummary {
        format: format.into(),
        states,
        edges,
        propositions: propositions.into_iter().map(String::from).collect(),
        specifications: written().flat_map(|it| &it.linear).map(|it| it.text.clone()).collect(),
        ctl_specifications: written().flat_map(|it| &it.branching).map(|it| it.text.clone()).collect(),
        names: ModelNames { variables, defines, values },
        listed: graph
            .into_iter()
            .flat_map(|it| (0..states.min(MAX_LISTED)).map(|n| state(it, nodes.as_ref(), n as StateId)))
            .collect(),
    });
    let space = space?;
    response.pictures.extend(pictures::model::shown(asked.view(), &space, asked.solver));
    space.graph().map(drop).ok_or(Exhausted::States.into())
}

fn state(
    StateGraph { transitions, states }: &StateGraph,
    nodes: Option<&Quotient>,
    state: StateId,
) -> ModelState {
    let transitions = nodes.map_or(transitions, |nodes| &nodes.transitions);
    let name = |state| states.name(nodes.map_or(state, |nodes| nodes.member(state)));
    let props = if nodes.is_some() { Vec::new() } else { states.true_in(state) };
    ModelState {
        name: name(state),
        key: name(state),
        initial: transitions.initial.contains(&state),
        props: props.into_iter().map(String::from).collect(),
        successors: transitions.successors(state).iter().take(MAX_LISTED).map(|&next| name(next)).collect(),
    }
}

pub(super) fn edit(asked: Asked, response: &mut Response) -> Result<()> {
    let Some(edit) = &asked.request.edit else { return refuse("The request names no `edit`.") };
    let placed = |error| Error::from(Message::at(&asked.request.model, Input::Model, &error));
    if Format::of(&asked.request.model) == Format::Automaton {
        return edit_automaton(asked, edit, response);
    }
    let apply = |edit| model::edit(&asked.request.model, &edit).map_err(placed);
    let edited = match edit.clone() {
        ModelEdit::AddState => {
            let name = model::unused_name(&asked.request.model).map_err(placed)?;
            response.added = Some(name.clone());
            apply(Edit::AddState { name })?
        }
        ModelEdit::RemoveState(state) => apply(Edit::RemoveState { state })?,
        ModelEdit::RenameState(state, name) => apply(Edit::RenameState { state, name })?,
        ModelEdit::ToggleEdge(from, to) => {
            match apply(Edit::AddEdge { from: from.clone(), to: to.clone() })? {
                unchanged if unchanged == asked.request.model => apply(Edit::RemoveEdge { from, to })?,
                added => added,
            }
        }
        ModelEdit::ToggleProposition(state, proposition) => {
            apply(Edit::ToggleProposition { state, proposition })?
        }
        ModelEdit::AddPropositions(state, list) => apply(Edit::AddPropositions { state, list })?,
        ModelEdit::ToggleAccepting(_) | ModelEdit::SetGuard(..) => {
            return refuse("Only an automaton has accepting states and guards.");
        }
        ModelEdit::ToggleInitial(state) => apply(Edit::ToggleInitial { state })?,
    };
    response.edited = Some(edited);
    Ok(())
}

fn edit_automaton(asked: Asked, edit: &ModelEdit, response: &mut Response) -> Result<()> {
    let text = &asked.request.model;
    let placed = |error| Error::from(Message::at(text, Input::Model, &error));
    let edit = match edit {
        ModelEdit::AddState => {
            AutomatonEdit::AddState(response.added.insert(AutomatonEdit::unused_name(text).map_err(placed)?))
        }
        ModelEdit::RemoveState(state) => AutomatonEdit::RemoveState(state),
        ModelEdit::RenameState(state, name) => AutomatonEdit::RenameState(state, name),
        ModelEdit::ToggleInitial(state) => AutomatonEdit::ToggleInitial(state),
        ModelEdit::ToggleAccepting(state) => AutomatonEdit::ToggleAccepting(state),
        ModelEdit::ToggleEdge(from, to) => AutomatonEdit::ToggleEdge(from, to),
        ModelEdit::SetGuard(from, to, guard) => AutomatonEdit::SetGuard(from, to, guard),
        ModelEdit::ToggleProposition(..) | ModelEdit::AddPropositions(..) => {
            return refuse("An automaton has guards on its edges, and no propositions in its states.");
        }
    };
    // An alphabet that is still being typed must not block the picture.
    let alphabet = Alphabet::parse(&asked.request.alphabet).ok();
    response.edited = Some(edit.apply(text, alphabet.as_ref(), &asked.solver.budget).map_err(placed)?);
    Ok(())
}
