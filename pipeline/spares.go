package pipeline

import (
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
	"github.com/predmap/predmap/reports"
)

// A full disk takes no new bytes but lets a file be renamed, so a banner and a record are kept ready.
const (
	spareStatusFile = "spare-status.js"
	spareRecordFile = "spare-record.json"

	spareNotice = "The last run did not finish: it could not write, as when the disk is full. These pages show earlier results."
	spareRecord = `{"error": "the run could not write even this record, as when the disk is full"}` + "\n"
)

// keepSpares makes the spares if it can. A later run tries again.
func keepSpares(dir string) {
	_ = writeIfChanged(statePath(dir, spareStatusFile), reports.Status{Notices: []string{spareNotice}}.Script())
	_ = writeIfChanged(statePath(dir, spareRecordFile), []byte(spareRecord))
}

// writeOrUseSpare reports no failure: the run meets the same cause when it next writes.
func writeOrUseSpare(dir, path string, content []byte, spare string) {
	if writeIfChanged(path, content) != nil {
		_ = atomicfile.Move(statePath(dir, spare), path)
	}
}
