//! What a teacher writes: a title, instructions and a target.

use rondo_class::{Best, as_exercise, meets};
use rondo_formats::{Draft, Exercise, Target};
use rondo_model::{Factor, Time, phrase, say};
use yew::prelude::*;

use crate::document::{OpenShop, number, time_text, typed_time};
use crate::language::wording::{sentence, time_in_words};
use crate::platform::browser::typed_text;
use crate::widgets::controls::{Choice, Select};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    Optimum,
    Objective,
    FlowTime,
}

/// A flow time comes last, as it is left out where buffers could buy any flow time.
const AIMS: &[Choice<Aim>] = &[
    Choice { value: Aim::Optimum, name: "optimum", words: phrase!("The optimum") },
    Choice { value: Aim::Objective, name: "objective", words: phrase!("An objective of at most") },
    Choice { value: Aim::FlowTime, name: "flow_time", words: phrase!("A flow time of at most") },
];

/// What was typed. Each field that was left alone follows the shop.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Typed {
    pub(super) title: Option<String>,
    pub(super) instructions: Option<String>,
    pub(super) target: Option<(Aim, String)>,
}

/// The fields as they are shown.
pub(super) struct Form<'a> {
    pub(super) open_shop: &'a OpenShop,
    title: String,
    instructions: String,
    aim: Aim,
    figure: String,
}

impl<'a> Form<'a> {
    /// `instructions` are those that the shop comes with, unless it has a task of its own.
    pub(super) fn new(open_shop: &'a OpenShop, instructions: &str, typed: &Typed) -> Form<'a> {
        let task = open_shop.exercise.as_deref();
        let instructions = task.map_or(instructions, |task| &task.instructions);
        let (aim, figure) = typed.target.clone().unwrap_or(match task.map(|task| task.target) {
            Some(Target::FlowTime(time)) => (Aim::FlowTime, time_text(time)),
            Some(Target::Objective(largest)) => (Aim::Objective, format!("{largest:#}")),
            _ => (Aim::Optimum, String::new()),
        });
        let is_offered = aim != Aim::FlowTime || !open_shop.may_have_buffers();
        Form {
            open_shop,
            title: typed.title.clone().unwrap_or(open_shop.title().to_owned()),
            instructions: typed.instructions.clone().unwrap_or(instructions.to_owned()),
            aim: if is_offered { aim } else { Aim::Optimum },
            figure,
        }
    }

    /// The error says what is wrong with it.
    pub(super) fn target(&self, best: Best) -> Result<Target, String> {
        let shop = self.open_shop.shop();
        let target = match self.aim {
            Aim::Optimum => Ok(Target::Optimum),
            _ if self.figure.trim().is_empty() => Err(say!("give the target a figure").to_owned()),
            Aim::Objective => number::<Factor>(&self.figure).map(Target::Objective),
            Aim::FlowTime => typed_time(&self.figure, shop).map(Target::FlowTime),
        };
        let target = target.map_err(|cause| sentence(&cause))?;
        let is_missed = meets(target, best.flow_time, best.objective, Some(best)) == Some(false);
        let is_negative = matches!(target, Target::FlowTime(time) if time < Time::ZERO);
        if is_missed && (best.is_proved || is_negative) {
            let least = match self.aim {
                Aim::FlowTime => time_in_words(best.flow_time, shop),
                _ => format!("{:#.4}", best.objective),
            };
            return Err(say!("No schedule reaches that target: the least is {least}.", least));
        }
        Ok(target)
    }

    pub(super) fn exercise(&self, target: Target, best: Best) -> Draft {
        let exercise = Exercise { instructions: self.instructions.trim().to_owned(), target };
        let mut draft = as_exercise(self.open_shop.draft(), exercise, best.period);
        let title = Some(self.title.trim()).filter(|title| !title.is_empty());
        draft.shop.name = Some(title.unwrap_or(self.open_shop.title()).to_owned());
        draft
    }

    /// `change` is given a change to make to what was typed.
    pub(super) fn fields(&self, fault: Option<&str>, change: &Callback<Change>) -> Html {
        let on_input = |set: fn(&mut Typed, String)| {
            change.reform(move |event: InputEvent| {
                let text = typed_text(&event);
                Box::new(move |typed: &mut Typed| set(typed, text)) as Change
            })
        };
        let set_target = |aim: Aim, figure: String| -> Change {
            Box::new(move |typed| typed.target = Some((aim, figure)))
        };
        let (aim, figure) = (self.aim, self.figure.clone());
        let choose_aim = change.reform(move |aim| set_target(aim, figure.clone()));
        let type_figure =
            change.reform(move |event: InputEvent| set_target(aim, typed_text(&event)));
        let aims = if self.open_shop.may_have_buffers() { &AIMS[..2] } else { AIMS };
        let unit = self.open_shop.shop().time_unit.as_deref().filter(|_| aim == Aim::FlowTime);
        html! {
            <>
                <label class="captioned">
                    {say!("Title")}
                    <input type="text" value={self.title.clone()} oninput={on_input(|typed, text| typed.title = Some(text))} />
                </label>
                <div class="captioned">
                    <label for="instructions">{say!("Instructions")}</label>
                    <textarea id="instructions" rows="4" value={self.instructions.clone()} placeholder={say!("Left empty, each student reads a short standard text in their own language.")}
                        oninput={on_input(|typed, text| typed.instructions = Some(text))} />
                </div>
                <div class="captioned">
                    <label for="target">{say!("Target")}</label>
                    <div class="target-fields">
                        {Select::new("target", aims, aim).on_change(choose_aim)}
                        if aim != Aim::Optimum {
                            <input type="text" inputmode="decimal" aria-label={say!("Figure of the target")} aria-invalid={fault.is_some().to_string()} value={self.figure.clone()} oninput={type_figure} />
                            <span>{unit}</span>
                        }
                    </div>
                    <p class="field-error" role="status">{fault}</p>
                </div>
            </>
        }
    }
}

pub(super) type Change = Box<dyn FnOnce(&mut Typed)>;
