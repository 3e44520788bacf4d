package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// hdf5 races h5py on files of one size. With fewer body parts they have more rows, so that more Parquet is written.
func (b bench) hdf5() {
	for _, parts := range []int{4, 12} {
		study := b.rawStudy("hdf5", "fps = 50\npoint = 'part2'\n")
		const name = "raw/rat/01/maze1_trial1.h5"
		check(study.Write(name, nil))
		log := filepath.Join(study.Dir, name)
		output(exec.Command(b.python, "-B", filepath.Join("internal", "dev", "bench", "baselines", "write_hdf5.py"), log, strconv.Itoa(parts)))
		file := must(os.OpenFile(log, os.O_WRONLY, 0))
		check(file.Sync())
		check(file.Close())
		var fastest usage
		for i := range 3 {
			check(os.RemoveAll(filepath.Join(study.Dir, "store")))
			if used := b.run("-C", study.Dir, "run", "ingest"); i == 0 || used.seconds < fastest.seconds {
				fastest = used
			}
		}
		what := fmt.Sprintf("1 GB DeepLabCut HDF5 file of %d body parts", parts)
		race(what+" to Parquet", fastest.seconds, b.baseline("read_hdf5.py", log).Seconds, "h5py, reading only,", 0.5)
		budget(what, fastest, 0, 300)
		check(os.RemoveAll(study.Dir))
	}
}
