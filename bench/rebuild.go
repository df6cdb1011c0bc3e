package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

func init() {
	register(Case{Name: "rebuild", Summary: "rebuilds of the shipped report against its cold build", Run: rebuild})
	register(Case{Name: "full", Summary: "a cold build of the profile full", Record: true, Run: func(b *Bench) ([]Row, error) {
		if _, err := b.Once(b.Binary, "init", ".", "--template", "paper"); err != nil || b.Quick {
			return nil, err
		}
		full, err := b.Once(b.Binary, "build", "--profile", "full")
		return []Row{{Work: "`build --profile full`, cold", Ours: full}}, err
	}})
}

func rebuild(b *Bench) ([]Row, error) {
	template := "paper"
	if b.Quick {
		template = "minimal"
	}
	if _, err := b.Once(b.Binary, "init", ".", "--template", template); err != nil {
		return nil, err
	}
	cold, err := b.Once(b.Binary, "build")
	if err != nil {
		return nil, err
	}
	warm, err := b.Report("build")
	if err != nil {
		return nil, err
	}
	var edited Run
	for i := range 3 {
		sentence := fmt.Sprintf("This is edit number %d.", i)
		if err := os.WriteFile(filepath.Join(b.Dir, "content", "99-edit.md"), []byte(sentence), 0o666); err != nil {
			return nil, err
		}
		run, err := b.Once(b.Binary, "build")
		if err != nil {
			return nil, err
		}
		if html, _ := os.ReadFile(filepath.Join(b.Dir, "out", "report.html")); !strings.Contains(string(html), sentence) {
			return nil, errors.New("the edit did not reach the report")
		}
		if i == 0 || run.Wall < edited.Wall {
			edited = run
		}
	}
	return []Row{
		{Work: "`build`, nothing changed", Ours: warm, PeerWork: "cold build", Peer: cold, Target: Target{Ratio: 20}},
		{Work: "`build`, prose edited", Ours: edited, PeerWork: "cold build", Peer: cold, Target: Target{Ratio: 10}},
	}, nil
}
