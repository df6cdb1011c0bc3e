package main

import (
	"os"

	"github.com/spf13/cobra"

	"qkzreport/pipelines"
)

func rootCommand() *cobra.Command {
	root := &cobra.Command{Use: "report", SilenceErrors: true, SilenceUsage: true}
	o := pipelines.Options{Log: os.Stderr}
	var q pipelines.Query
	run := &cobra.Command{Use: "run KIND key=value…", Args: cobra.MinimumNArgs(1), RunE: func(c *cobra.Command, args []string) error {
		q.Kind, q.Settings = args[0], args[1:]
		return pipelines.Run(c.Context(), os.Stdout, q, o)
	}}
	run.Flags().StringVar(&q.Table, "table", "", "the table to print")
	run.Flags().StringVar(&q.Format, "format", "text", "text, csv or json")
	run.Flags().StringVar(&o.Memory, "memory", "", "the memory budget")
	root.AddCommand(run, &cobra.Command{Use: "kinds [KIND]", Args: cobra.MaximumNArgs(1), RunE: func(c *cobra.Command, args []string) error {
		return pipelines.Kinds(os.Stdout, append(args, "")[0])
	}})
	return root
}
