package stages

import (
	"errors"

	"qkzreport/pipelines/internal/diag"
	"qkzreport/pipelines/internal/param"
)

// Lookup returns the kind of that name.
func Lookup(name string) (*Kind, error) {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		if names[i] = k.Name; k.Name == name {
			return k, nil
		}
	}
	return nil, errors.New(diag.Unknown("kind", name, names))
}

// Prepare checks a request against the kind's declarations and plans it.
func (k *Kind) Prepare(r Request) (*Plan, error) {
	if err := param.Check(k.Params, r.Args); err != nil {
		return nil, err
	}
	return k.Plan(r)
}

// TableNames returns the names of the kind's tables, the default one first.
func (k *Kind) TableNames() []string {
	names := make([]string, len(k.Tables))
	for i, t := range k.Tables {
		names[i] = t.Name
	}
	return names
}
