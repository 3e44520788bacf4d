version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - forbidigo
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      locale: UK
      mode: restricted
    forbidigo:
      forbid:
        - pattern: ^(fmt\.Print(|f|ln)|print|println)$
          msg: only cmd prints, and to the writers it is given
    depguard:
      rules:
        # Imports point one way: cmd, pipeline, the five stage packages, data.
        cmd:
          files: ["${base-path}/cmd/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/sims
            - pkg: github.com/predmap/predmap/reports
        ingest:
          files: ["${base-path}/ingest/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/sims
            - pkg: github.com/predmap/predmap/reports
        models:
          files: ["${base-path}/models/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/sims
            - pkg: github.com/predmap/predmap/reports
            - { pkg: os$, desc: this package takes values and returns values }
            - { pkg: github.com/predmap/predmap/data/store, desc: this package takes values and returns values }
        classify:
          files: ["${base-path}/classify/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/sims
            - pkg: github.com/predmap/predmap/reports
            - { pkg: os$, desc: this package takes values and returns values }
            - { pkg: github.com/predmap/predmap/data/store, desc: this package takes values and returns values }
        sims:
          files: ["${base-path}/sims/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/reports
            - { pkg: os$, desc: this package takes values and returns values }
            - { pkg: github.com/predmap/predmap/data/store, desc: this package takes values and returns values }
        reports:
          files: ["${base-path}/reports/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/sims
        developers-only:
          files: ["$all", "!${base-path}/internal/dev/**", "!**/internal/fixture/**", "!**/*test/**", "!$test"]
          deny:
            - { pkg: github.com/predmap/predmap/internal/dev, desc: this is no part of the program }
        below-data:
          files: ["${base-path}/internal/numerics/**", "${base-path}/internal/helpers/**"]
          deny:
            - pkg: github.com/predmap/predmap/data
            - pkg: github.com/predmap/predmap/internal/domain
            - pkg: github.com/predmap/predmap/internal/files
        data-and-internal:
          files: ["${base-path}/data/**", "${base-path}/internal/**", "!${base-path}/internal/dev/bench/**", "!$test"]
          deny:
            - pkg: github.com/predmap/predmap/pipeline
            - pkg: github.com/predmap/predmap/ingest
            - pkg: github.com/predmap/predmap/models
            - pkg: github.com/predmap/predmap/classify
            - pkg: github.com/predmap/predmap/sims
            - pkg: github.com/predmap/predmap/reports
  exclusions:
    presets: [std-error-handling]
    rules:
      - path: example.*_test\.go
        linters: [forbidigo]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
