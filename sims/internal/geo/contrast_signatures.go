package geo

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// signature is a prediction of one theory that might set it apart from the others.
type signature struct {
	theory            int
	key, label, claim string
	topic, measured   string
	// The claim is that the mean of the near cells' values lies beyond threshold, as seen from null.
	null, threshold float64
	values          func(s *scene, r response) []float64
}

func signatures() []signature {
	return []signature{{
		theory: bvcAtOnce, key: "duplicated", label: "share of near cells that gain a field", null: 0, threshold: 0.1,
		claim: "A barrier at once duplicates some BVC-SR fields (de Cothi and Barry 2020, figure 4).",
		topic: "duplicated fields as the mark of the BVC-SR", measured: "The share of cells near a new barrier that gain a field on its other side",
		values: func(s *scene, r response) []float64 { return s.near(r.duplicated) },
	}, {
		theory: standardSR, key: "behind_ratio", label: "near cells' firing behind the barrier, after over before", null: 1, threshold: 0.5,
		claim: "Successor fields follow the routes round a barrier (Stachenfeld et al. 2017).",
		topic: "fields that stop at a barrier as the mark of the standard SR", measured: "Their firing behind the barrier, against what it was,",
		values: func(s *scene, r response) []float64 {
			behind := s.near(r.behind[after])
			return floats.ScaleTo(behind, 1/stat.Mean(s.near(r.behind[before])), behind)
		},
	}, {
		theory: geodesicModel, key: "peak_ratio", label: "near cells' peak after over before", null: 1, threshold: 0.8,
		claim: "Geodesic fields diminish near a new barrier (Gustafson and Daw 2011, figure 7).",
		topic: "fading fields as the mark of geodesic cells", measured: "Their peak rate, against what it was,",
		values: func(s *scene, r response) []float64 { return s.near(r.peak) },
	}}
}

func (s *scene) measure(sign signature, r response) page.Result {
	return cellpage.Mean(key(r.key, sign.key), r.name+": "+sign.label, sign.values(s, r))
}

func (sign signature) judged(result page.Result) page.Result {
	if sign.threshold > sign.null {
		return result.Above(sign.claim, sign.null, sign.threshold)
	}
	return result.Below(sign.claim, sign.null, sign.threshold)
}

// rivals are the theories that are set against one another.
var rivals = []int{bvcAtOnce, standardSR, geodesicModel}

// judge sets a theory's signature beside that of the rival that shows it most.
func (s *scene) judge(sign signature, responses []response) page.Result {
	direction, own := math.Copysign(1, sign.threshold-sign.null), responses[sign.theory]
	rival, most := own, math.Inf(-1)
	for _, i := range rivals {
		if shown := direction * stat.Mean(sign.values(s, responses[i])); i != sign.theory && !(shown <= most) {
			rival, most = responses[i], shown
		}
	}
	control := experiment.Control{Name: "the nearest rival theory (" + rival.name + ")", Rest: "the barrier"}
	result := control.Beside(sign.judged(s.measure(sign, own)), sign.judged(s.measure(sign, rival)))
	if null := direction * sign.null; result.Supported() && 2*(most-null) >= direction**result.Value-null {
		return result.Doubted(fmt.Sprintf("a rival shows half of the effect or more (%s: %s)", rival.name, page.Number(direction*most)))
	}
	return result
}

// tell gives a signature's value under each theory.
func (s *scene) tell(sign signature, responses []response) string {
	mean := func(theory int) string { return page.Percent(stat.Mean(sign.values(s, responses[theory]))) }
	return fmt.Sprintf("%s is %s in the BVC-SR, %s in the relearnt standard SR and %s in the geodesic model.", sign.measured, mean(bvcAtOnce), mean(standardSR), mean(geodesicModel))
}

// placeResults gives every measure under every theory, and judges each theory by its own signature.
func (s *scene) placeResults(responses []response) (results []page.Result) {
	for i, r := range responses {
		results = append(results, cellpage.Mean(key(r.key, "stability"), r.name+": correlation of near cells before and after", s.near(r.stability)))
		for _, sign := range signatures() {
			if sign.theory == i {
				results = append(results, s.judge(sign, responses))
			} else {
				results = append(results, s.measure(sign, r))
			}
		}
	}
	return results
}
