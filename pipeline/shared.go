package pipeline

import (
	"sync"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// shared is a value that tasks with the same inputs make once between them. None of them may change it.
type shared[T any] struct {
	sync.Mutex
	value T
	made  bool
}

// get keeps no failure, since a damaged input is rebuilt and the task run again.
func (s *shared[T]) get(build func() (T, error)) (value T, err error) {
	s.Lock()
	defer s.Unlock()
	if !s.made {
		s.value, err = build()
		s.made = err == nil
	}
	return s.value, err
}

// subjectsOf returns a cohort's subjects to a task that reads all their subjectTables.
func (p *plan) subjectsOf(c cohort, job *engine.Job) ([]data.Subject, error) {
	if c.subject != "" {
		return ReadSubjects(job)
	}
	own, _ := p.subjects.LoadOrStore(c.group, &shared[[]data.Subject]{})
	return own.(*shared[[]data.Subject]).get(func() ([]data.Subject, error) { return ReadSubjects(job) })
}
