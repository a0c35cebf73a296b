//! A small budget may cost an answer, but never changes one, and never becomes an error.

use pldl::api::{Engine, Question, Request, Response, Verdict};

const MODELS: [&str; 5] = [
    "MODULE cell VAR req : boolean; ack : boolean; ASSIGN init(ack) := FALSE; next(ack) := req;
     LTLSPEC G (ack -> O [1, 4] req) SPEC AG (req -> AX ack)
     MODULE main VAR c : array 1..3 of cell; PLDLSPEC G (c[1].ack -> \"Y c[2].req\")",
    "#define TOP 3
     MODULE main VAR n : 0..TOP; IVAR i : boolean; ASSIGN init(n) := 0; next(n) := i ? (n + 1) mod 4 : n; FAIRNESS i
     PLDLSPEC G F{<=x} n = 0 INVARSPEC n < TOP-1 CTLSPEC EF n = 3 COMPUTE MIN [n = 0, n = 3] LTLSPEC G F n = 2",
    "MODULE main VAR n : 0..3; INIT n = 0 TRANS next(n) = n + 1 INVARSPEC n < 3 LTLSPEC H n = 0 SPEC AG n = 0",
    "MODULE main VAR n : 0..9; b : boolean; INIT n = 9 TRANS next(n) = n - 1 & next(b) != b",
    "MODULE main VAR p : process flip(q.b); q : process flip(p.b); COMPASSION (p.b, q.b) LTLSPEC G F q.b SPEC EG p.b
     MODULE flip(other) VAR b : boolean; ASSIGN init(b) := 0; next(b) := !other; FAIRNESS running",
];

fn check(model: &str, budget: Option<u64>, explain: bool) -> Response {
    let mut request = Request::new(Question::Check, "");
    (request.model, request.budget, request.explain) = (model.into(), budget, explain);
    Engine::default().answer(&request)
}

fn with_results(response: &Response) -> impl Iterator<Item = &Response> {
    [response].into_iter().chain(response.results.iter().chain(&response.ctl_results).flatten())
}

#[test]
fn each_budget_gives_the_answer_or_unknown() {
    for model in MODELS {
        let (whole, mut budget, mut unknown) = (check(model, None, false), 0, 0);
        assert!(with_results(&whole).all(|it| it.error.is_none() && it.verdict != Some(Verdict::Unknown)));
        while budget < 20_000 {
            let limited = check(model, Some(budget), budget % 4 == 3);
            for (got, wanted) in with_results(&limited).zip(with_results(&whole)) {
                assert_eq!(got.error, None, "at {budget} in {model}");
                if got.verdict == Some(Verdict::Unknown) {
                    assert!(got.exhausted, "at {budget} in {model}");
                    unknown += 1;
                } else {
                    assert_eq!(
                        (got.verdict, got.steps),
                        (wanted.verdict, wanted.steps),
                        "at {budget} in {model}"
                    );
                }
            }
            budget += 1 + budget / 16;
        }
        assert!(unknown > 0);
    }
}
