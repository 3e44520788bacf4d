package slurm

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/predmap/predmap/data"
)

// site answers in the words of Slurm 22.05's commands. Time is simulated.
type site struct {
	// sbatch holds what each call prints, or with "error" in it, complains of.
	sbatch  []string
	squeue  func(age time.Duration) string
	results func(age time.Duration) map[Place]bool

	calls []string
}

func (s *site) run(t *testing.T, sizes ...int) (jobs []Job, took time.Duration, err error) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		chain := Chain{Handle: Handle{Name: "chain", User: "7"}, Settings: data.SlurmSettings{MaxWait: 2}}
		chain.mock = func(program string, arguments ...string) (printed string, _ error) {
			if s.calls = append(s.calls, program+" "+strings.Join(arguments, " ")); program == "sbatch" {
				printed, s.sbatch = s.sbatch[0], s.sbatch[min(1, len(s.sbatch)-1):]
			} else if s.squeue != nil {
				printed = s.squeue(time.Since(start))
			}
			if strings.Contains(printed, "error") {
				return "", errors.New(printed)
			}
			return printed, nil
		}
		for i := 0; err == nil && i < len(sizes); i++ {
			err = chain.Submit(t.Context(), sizes[i], "work")
		}
		if err == nil {
			jobs, err = chain.Wait(t.Context(), func() map[Place]bool {
				if s.results == nil {
					return nil
				}
				return s.results(time.Since(start))
			})
		}
		took = time.Since(start)
	})
	return jobs, took, err
}

func (s *site) callsOf(program string) []string {
	return slices.DeleteFunc(slices.Clone(s.calls), func(call string) bool { return !strings.HasPrefix(call, program) })
}

func always(printed string) func(time.Duration) string {
	return func(time.Duration) string { return printed }
}

func succeedAfter(wait time.Duration) func(time.Duration) map[Place]bool {
	return func(age time.Duration) map[Place]bool {
		if age < wait {
			return nil
		}
		return map[Place]bool{{0, 0}: true, {1, 0}: true}
	}
}

const timedOut = "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation"

func TestTheJobsNumberIsFound(t *testing.T) {
	for _, c := range []struct {
		sbatch []string
		queue  string
	}{
		{[]string{"*** Maintenance on 3 May ***\n41\nYou have 2 projects\n"}, ""},
		{[]string{"Submitted batch job 41\n"}, ""},
		{[]string{"Hours left:\n5000\n41\n"}, "41|0|PENDING|None"},
		{[]string{timedOut, "41\n"}, ""},
		{[]string{timedOut}, "41|0|PENDING|None"}, // taken after all, so not to be sent twice
	} {
		s := site{sbatch: append(c.sbatch, "42\n"), squeue: always(c.queue), results: succeedAfter(0)}
		_, _, err := s.run(t, 1, 1)
		if sent := s.callsOf("sbatch"); err != nil || len(sent) != len(c.sbatch)+1 || !strings.Contains(sent[len(sent)-1], "afterok:41 ") {
			t.Errorf("%q: %v after %q", c.sbatch, err, sent)
		}
	}
}

func TestRefusalsNameTheRemedy(t *testing.T) {
	for complaint, want := range map[string]string{
		"sbatch: error: Batch job submission failed: Invalid job array specification": "max_array",
		"sbatch: error: QOSMaxSubmitJobPerUserLimit":                                  "max_array",
		"sbatch: error: invalid partition specified: x":                               "check [slurm]",
		timedOut:  "when the cluster is back",
		"Welcome": "instead of a job's number",
	} {
		if _, _, err := (&site{sbatch: []string{complaint}}).run(t, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", complaint, err)
		}
	}
}

func TestOnlyOurJobsAreAskedForSeldomAndOnTheirCluster(t *testing.T) {
	for wait, most := range map[time.Duration]int{time.Minute: 6, time.Hour: 66} {
		s := site{sbatch: []string{"41;north\n", "42;north\n"}, squeue: always("CLUSTER: north\n41|0|RUNNING|None\n42|0|PENDING|Dependency\n"), results: succeedAfter(wait)}
		if _, took, err := s.run(t, 1, 1); err != nil || took != wait || len(s.callsOf("squeue")) > most {
			t.Errorf("%v after %v and %d calls", err, took, len(s.callsOf("squeue")))
		}
		for _, call := range s.calls[1:] {
			if !strings.Contains(call, "--clusters=north") || strings.HasPrefix(call, "squeue") && !strings.Contains(call, "--user=7") {
				t.Fatal(call)
			}
		}
	}
}

func TestSilenceIsNotTheEnd(t *testing.T) {
	for _, printed := range []string{"", "41|0|COMPLETED|None", "slurm_load_jobs error: Socket timed out on send/recv operation"} {
		s := site{sbatch: []string{"41"}, squeue: always(printed), results: succeedAfter(5 * time.Minute)}
		if jobs, _, err := s.run(t, 1); err != nil || !jobs[0].Succeeded {
			t.Errorf("%q: %+v, %v", printed, jobs, err)
		}
		s.results = nil
		if jobs, took, err := s.run(t, 1); err == nil && jobs[0].State != Lost || took > 15*time.Minute {
			t.Errorf("%q for ever: %+v, %v after %v", printed, jobs, err, took)
		}
	}
}

func TestHopelessJobsAreToldFromWaitingOnes(t *testing.T) {
	for line, hopeless := range map[string]bool{
		"RESV_DEL_HOLD|Reservation lab was deleted":                                                           true,
		"REQUEUE_HOLD|job requeued in held state":                                                             true,
		"PENDING|Job's account not permitted to use this partition (gpu allows physics not us)":               true,
		"PENDING|Job's QOS not permitted to use this partition (gpu denies long including long)":              true,
		"PENDING|launch_failed_requeued_held":                                                                 true,
		"PENDING|QOSMaxWallDurationPerJobLimit":                                                               true,
		"PENDING|QOSMinGRES":                                                                                  true,
		"PENDING|QOSMaxJobsPerUserLimit":                                                                      false,
		"PENDING|ReqNodeNotAvail, Reserved for maintenance":                                                   false,
		"PENDING|Nodes required for job are DOWN, DRAINED or reserved for jobs in higher priority partitions": false,
		"SUSPENDED|None": false,
	} {
		_, took, err := (&site{sbatch: []string{"41"}, squeue: always("41|0|" + line)}).run(t, 1)
		if want := map[bool]string{true: "cannot start", false: "max_wait"}[hopeless]; !strings.Contains(fmt.Sprint(err), want) || hopeless != (took < time.Minute) {
			t.Errorf("%s: %v after %v", line, err, took)
		}
	}
}

func TestAFailureEndsTheWaitAfterItsArray(t *testing.T) {
	s := site{sbatch: []string{"41", "42"}, squeue: always("41|1|PREEMPTED|None\n41|0|RUNNING|None\n41|N/A|CANCELLED|None\n42|0|PENDING|Dependency")}
	s.results = func(age time.Duration) map[Place]bool {
		return map[bool]map[Place]bool{true: {{0, 0}: true}}[age >= time.Hour]
	}
	jobs, took, err := s.run(t, 3, 1)
	if err != nil || took != time.Hour || len(jobs) != 3 || !jobs[0].Succeeded || !jobs[1].Evicted() || jobs[2].State != "CANCELLED" {
		t.Errorf("%+v, %v after %v", jobs, err, took)
	}
}
