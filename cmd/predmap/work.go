package main

import (
	"os"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/predmap/predmap/pipeline"
)

func workCommand() *cli.Command {
	return &cli.Command{
		Name: "work", ArgsUsage: "SUBMISSION ARRAY", Hidden: true,
		Usage: "run one job of a Slurm array; only --executor slurm calls this",
		Action: func(c *cli.Context) error {
			array, arrayErr := strconv.Atoi(c.Args().Get(1))
			index, indexErr := strconv.Atoi(os.Getenv("SLURM_ARRAY_TASK_ID"))
			if arrayErr != nil || indexErr != nil {
				return usagef("work runs only inside a job that --executor slurm submitted")
			}
			return pipeline.Work(c.Context, studyDir(c), c.Args().First(), array, index)
		},
	}
}
