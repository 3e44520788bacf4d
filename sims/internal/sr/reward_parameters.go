package sr

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/graph"
)

// response holds the mean size and the mean backward shift of all fields, by γ and then β.
type response struct{ sizes, shifts [][]float64 }

// respond also returns each condition's fields. betas must start with 0, which the shifts are measured from.
func (r *run) respond(g *graph.Graph, points []arena.Point, goal int, gammas, betas []float64) (response, [][]population) {
	var out response
	populations := apply(gammas, func(gamma float64) []population {
		task := graph.Task{Reward: r.rewardAt(g.Len(), goal), Gamma: gamma}
		row := apply(betas, func(beta float64) population { return newPopulation(points, g.Softmax(task, beta), gamma) })
		out.sizes = append(out.sizes, apply(row, func(p population) float64 { return stat.Mean(apply(p.fields, fieldSize)) }))
		out.shifts = append(out.shifts, apply(row, func(p population) float64 { return stat.Mean(p.outward(row[0], points[goal])) }))
		return row
	})
	return out, populations
}

func (p response) results(place string) []page.Result {
	byBeta := each(len(p.sizes[0]), func(beta int) []float64 { return column(p.sizes, beta) })
	return []page.Result{
		rises(place+".gamma_widens", text("Share of steps in γ that enlarge fields, %s",
			place), "A larger discount gives wider fields (figure S4)", byBeta...),
		rises(place+".beta_skews", text("Share of steps in β that shift fields further back, %s", place), "A larger β gives more skew (figure S4)",
			p.shifts...),
	}
}

// trackFields draws evenly spaced fields of a track.
func trackFields(title string, fields [][]float64) page.Panel {
	return chart(title, "State", "Rate (share of peak)", apply(cellpage.Spaced(len(fields), 6)[1:], func(cell int) page.Series {
		return line("", count(1, len(fields)), toPeak(fields[cell]))
	})...)
}

func rewardParameters(r *run) error {
	const length, side = 200, 25
	gammas, betas := []float64{0.8, 0.95, 0.99}, []float64{0, 1, 10}
	m, err := r.room(arena.Rectangle(side, side))
	if err != nil {
		return err
	}
	along := each(length, func(state int) arena.Point { return point(float64(state), 0) })
	onTrack, trackCells := r.respond(graph.Path(length), along, length-1, gammas, betas)
	goal := m.Nearest(point(5.5, 15.5))
	inRoom, roomCells := r.respond(m.Graph, m.Points, goal, gammas, betas)

	table := page.Table{Name: "parameters", Caption: "Means over all fields.",
		Header: []string{"γ", "β", "Size, track (states)", "Shift back, track (steps)", "Size, room (states)", "Shift back, room (steps)"}}
	var tracks, rooms []page.Panel
	for i, gamma := range gammas {
		for j, beta := range betas {
			title := text("γ = %v, β = %v", gamma, beta)
			panel := m.panel(title, roomCells[i][j].fields[m.Nearest(point(12.5, 16.5))])
			panel.Series = append(panel.Series, coloured(page.Accent, spots(m.Points[goal:goal+1])))
			tracks, rooms = append(tracks, trackFields(title, trackCells[i][j].fields)), append(rooms, panel)
			table.Rows = append(table.Rows, apply([]float64{gamma, beta, onTrack.sizes[i][j], onTrack.shifts[i][j], inRoom.sizes[i][j], inRoom.shifts[i][j]}, page.Number))
		}
	}
	r.add(page.Section{
		Title: "The discount and the inverse temperature",
		Finding: text("On the track at β = %v, the mean field grows from %v to %v states as γ goes from %v to %v. At that last γ, β = %v shifts fields back by %v steps.",
			betas[1], onTrack.sizes[0][1], onTrack.sizes[2][1], gammas[0], gammas[2], betas[2], onTrack.shifts[2][2]),
		Figures: []page.Figure{
			figure("parameters-track", "Five fields on a track with the reward at its right end.", 3, tracks...),
			figure("parameters-room", "One field in a room; the dot is the reward.", 3, rooms...),
		},
		Results: slices.Concat(onTrack.results("track"), inRoom.results("room")),
		Tables:  []page.Table{table},
		Method: text("A track of %d states and a square of side %d, each with one rewarded state. A shift is the change, from the random walk's, in the distance "+
			"between a field's centre of mass and the reward. The values of γ and β are chosen here.", length, side),
	})
	return nil
}

func rewardAbsorption(r *run) error {
	const length = 50
	m, all, err := r.rewardRoom()
	if err != nil {
		return err
	}
	absorptions, gammas := []float64{0, 0.1, 0.5, 1}, []float64{0.9, 0.99}
	var distances [][]float64
	var curves []page.Series
	for _, gamma := range gammas {
		distance := apply(absorptions, func(absorption float64) float64 {
			task := graph.Task{Reward: all[:1].pay(m.Points, r.payment()), Gamma: gamma, Absorption: absorption}
			return stat.Mean(apply(newPopulation(m.Points, m.Softmax(task, r.Reward.Beta), gamma).forecasts, all[0].middle().Distance))
		})
		distances, curves = append(distances, distance), append(curves, line(text("γ = %v", gamma), absorptions, distance))
	}
	fields := apply(absorptions, func(absorption float64) page.Series {
		task := graph.Task{Reward: indicator(length, length-1), Gamma: gammas[1], Absorption: absorption}
		return line(text("Absorption %v", absorption), count(1, length), graph.Path(length).Softmax(task, r.Reward.Beta).Successor(task.Gamma).Column(length-1))
	})
	r.add(page.Section{
		Title: "Absorption at the reward",
		Finding: text("At γ = %v, the centres lie %v steps from the reward without absorption, and %v steps from it when every visit ends the episode.",
			gammas[1], distances[1][0], distances[1][3]),
		Figures: []page.Figure{figure("absorption", text("Clustering in the room, and the rewarded state's field on a track at γ = %v.", gammas[1]), 2,
			chart("Room", "Absorption probability", "Distance of eq. 7 centres from the reward (steps)", curves...), chart("Track", "State", "Rate (visits)",
				fields...))},
		Results: []page.Result{rises("absorption.disperses", "Share of steps in absorption that disperse the centres",
			"The effects of reward arise because the animal stays near it (supplement, section 8, and figure S5)", distances...)},
		Method: text("The room with one reward, and a track of %d states, at β = %v. The paper does not define absorption: here it is the chance that a visit to a "+
			"rewarded state ends the episode, and the policy is optimal for it. The values of absorption and γ are chosen here.", length, r.Reward.Beta),
	})
	return nil
}
