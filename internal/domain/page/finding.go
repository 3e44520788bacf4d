package page

// Finding is one of the few things that a page opens with.
type Finding struct {
	// Topic names it in a few words that fit into a list, as in "backward skew".
	Topic string
	// Text says in plain words what was found.
	Text string
	// Outcome is one of those below, or empty where no paper makes a claim.
	Outcome string `json:",omitempty"`
	// Basis says what the outcome rests on: the verdicts and the controls.
	Basis string `json:",omitempty"`
}

// The outcomes of a finding. It may also be Inconclusive.
const (
	Reproduced = "reproduced"
	// WithoutMechanism is Reproduced, even by the controls.
	WithoutMechanism = "reproduced by basis or geometry alone"
	InPart           = "reproduced in part"
	NotReproduced    = "not reproduced"
)
