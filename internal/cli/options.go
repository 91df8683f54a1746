package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"reprise/internal/method"
)

// optionFlag is an option's name with all the methods that take one of that name.
type optionFlag struct {
	*method.Option
	methods []string
	// varies says that they do not all describe it alike.
	varies bool
}

func optionFlags() []*optionFlag {
	var flags []*optionFlag
	for _, m := range method.All() {
		for _, o := range m.Options {
			i := slices.IndexFunc(flags, func(f *optionFlag) bool { return f.Name == o.Name })
			if i < 0 {
				i, flags = len(flags), append(flags, &optionFlag{Option: o})
			}
			flags[i].methods, flags[i].varies = append(flags[i].methods, m.Name), flags[i].varies || flags[i].Default != o.Default
		}
	}
	return flags
}

// addOptionFlags gives fit a flag for every option in the register.
func addOptionFlags(cmd *cobra.Command) {
	const many = 5
	for _, f := range optionFlags() {
		help := f.Doc
		if f.Kind == method.Choice {
			help += ": " + strings.Join(f.Choices, ", ")
		} else if f.Default != "" && f.Kind != method.Switch && !f.varies {
			help += "; " + f.Default + " unless given"
		}
		if len(f.methods) < many {
			help = fmt.Sprintf("(%s) %s", strings.Join(f.methods, ", "), help)
		}
		if f.Kind == method.Switch {
			cmd.Flags().Bool(f.Name, f.Default == "true", help)
		} else if cmd.Flags().Var(&optionText{kind: f.Kind}, f.Name, help); f.Choices != nil {
			complete(cmd, f.Name, f.Choices)
		}
	}
}

// optionText holds an option's value as typed, until the method is known.
type optionText struct {
	text string
	kind method.Kind
}

func (o *optionText) String() string { return o.text }

func (o *optionText) Set(text string) error {
	o.text = text
	return nil
}

// Type names the value in the help.
func (o *optionText) Type() string {
	return map[method.Kind]string{method.Choice: "WORD", method.Whole: "N", method.Real: "NUMBER", method.Numbers: "NUMBERS",
		method.PerRow: "EXPR", method.Deferred: "EXPR"}[o.kind]
}

// joinSwitches lets fit's options be typed as people do: "--cov true" for
// "--cov=true", and "--na-action" for "--na.action".
func joinSwitches(args []string) []string {
	if len(args) == 0 || args[0] != "fit" {
		return args
	}
	args = slices.Clone(args)
	for _, f := range optionFlags() {
		for i := 0; i < len(args); i++ {
			name, value, valued := strings.Cut(args[i], "=")
			if strings.NewReplacer("_", "-", ".", "-").Replace(name) != "--"+strings.ReplaceAll(f.Name, ".", "-") {
				continue
			}
			if !valued && f.Kind == method.Switch && i+1 < len(args) && slices.Contains([]string{"true", "false", "t", "f"}, strings.ToLower(args[i+1])) {
				value, valued = args[i+1], true
				args = slices.Delete(args, i+1, i+2)
			}
			if args[i] = "--" + f.Name; valued {
				args[i] += "=" + value
			}
		}
	}
	return args
}
