# Make only calls predmap; what is stale is predmap's business.
#
#   make                    build, then the synthetic demo study and its report
#   make nightly STUDY=dir  bring a study up to date (also: reports, or a stage's name)
#   make test | test-all | lint | install | dist | bench | bench-scale | faults | clean

GO ?= go
PREDMAP ?= bin/predmap
# Debian's Python, which has Debian's NumPy, h5py, pandas and scikit-learn.
PYTHON ?= /usr/bin/python3
LINT_VERSION := v2.15.0
LINTER := build/tools/$(LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := build/tools/$(APIDIFF_VERSION)/apidiff
# The latest release, whose exported names must keep working.
RELEASE := 58b1a82

STAGES := ingest discretise fit simulate measure classify sims report
SOURCES := go.mod go.sum $(shell find cmd pipeline ingest models classify sims reports data internal -type f ! -name '*_test.go' ! -path '*/testdata/*')
NUMERICAL := ./internal/numerics/... ./models/internal/... ./classify/... $(addprefix ./sims/internal/,bvcsr cellmetric geo/internal/geodesic graph mds spectral)
VERSION := $(shell git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null | cut -c2-)
BUILD := -trimpath -ldflags '-s -w'
export CGO_ENABLED := 0

# The folder reaches the shell through the environment, so its name stays text.
override STUDY := $(value STUDY)
export STUDY
RUN = $(PREDMAP) -C "$${STUDY:?name the study, as in make $@ STUDY=dir}" run $(RUNFLAGS)

.PHONY: api error-rates all build nightly reports $(STAGES) test test-all lint install dist bench bench-scale faults clean

all: $(PREDMAP)
	$(PREDMAP) demo build/demo

build: $(PREDMAP)

bin/predmap: $(SOURCES)
	$(GO) build $(BUILD) -o $@ ./cmd/predmap
	@touch $@

nightly: $(PREDMAP)
	@$(RUN)

reports: report

$(STAGES): $(PREDMAP)
	@$(RUN) $@

test:
	$(GO) test ./...

test-all: test
	GODEBUG=cpu.avx512f=off,cpu.avx2=off $(GO) test -count=1 ./internal/numerics/vec ./sims/internal/bvcsr ./sims/internal/geo/internal/geodesic ./classify/...
	$(GO) test -tags purego ./models/...
	PYTHON=$(PYTHON) $(GO) test -count=1 -tags h5py -run H5py ./internal/files/hdf5
	$(GO) test -count=1 -p 1 -tags browser ./reports ./pipeline/internal/setup
	$(GO) test -count=1 -timeout 20m -tags slurm -run Slurm ./cmd/predmap
	GOFLAGS=-trimpath $(GO) test -count=1 -tags wine -run Wine ./cmd/predmap
	GOARCH=arm64 $(GO) test -timeout 20m -exec qemu-aarch64 -skip OnThePublishedPath $(NUMERICAL)
	GOARCH=arm64 $(GO) test -exec qemu-aarch64 -run 'PooledMaxima|Authors|Thesis|AddUp' ./models

lint: $(LINTER)
	$(GO) vet -tags browser,h5py,slurm,wine,costs ./...
	$(LINTER) run --build-tags browser,h5py,slurm,wine,costs ./...

$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

api: $(APIDIFF)
	rm -rf build/release && mkdir -p build/release
	git archive $(RELEASE) | tar -x -C build/release
	cd build/release && "$(CURDIR)/$(APIDIFF)" -m -w ../release.api github.com/predmap/predmap
	$(APIDIFF) -m -incompatible build/release.api github.com/predmap/predmap > build/breaks.txt
	! grep -v '^Ignoring internal package' build/breaks.txt

$(APIDIFF):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

# Installs into PREFIX/bin if PREFIX is set, else where "go install" does.
install:
	$(if $(PREFIX),GOBIN="$(abspath $(PREFIX))/bin") $(GO) install $(BUILD) ./cmd/predmap

dist:
	$(GO) run ./internal/dev/dist $(or $(VERSION),"") $(BUILD)

bench: $(PREDMAP)
	$(GO) run ./internal/dev/bench -predmap $(PREDMAP) -python $(PYTHON) $(BENCHFLAGS)

bench-scale: $(PREDMAP)
	$(GO) run ./internal/dev/bench -predmap $(PREDMAP) -only scale

# The figures of docs/comparison.md.
error-rates:
	$(GO) test -count=1 -timeout 2h -v -run ErrorRates ./models -studies 100

# The figures of docs/cleaning.md.
faults:
	$(GO) test ./ingest/internal/discretise -count=1 -v -run 'TrackingFaults|LabyrinthTracks' -trials 10000 -seed 2

clean:
	rm -rf bin build dist
