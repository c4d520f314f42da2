// Checks the manifests on standard input against Kubernetes' own types, with no cluster and no network.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"

	"k8s.io/apimachinery/pkg/api/validation"
	meta "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/apimachinery/pkg/util/validation/field"
	documents "k8s.io/apimachinery/pkg/util/yaml"
	"k8s.io/client-go/kubernetes/scheme"
	"sigs.k8s.io/yaml"
)

// As the API server decodes with fieldValidation=Strict: no unknown kind, no unknown or repeated field, no wrong type.
var decoder = serializer.NewCodecFactory(scheme.Scheme, serializer.EnableStrict).UniversalDeserializer()

// By the API's conventions, a field is required unless it is a pointer or is left out when empty.
func missing(kind reflect.Type, value any, path *field.Path) (faults field.ErrorList) {
	for kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	if items, ok := value.([]any); ok && kind.Kind() == reflect.Slice {
		for index, item := range items {
			faults = append(faults, missing(kind.Elem(), item, path.Index(index))...)
		}
	}
	given, ok := value.(map[string]any)
	if !ok || kind.Kind() != reflect.Struct {
		return faults
	}
	for index := range kind.NumField() {
		member := kind.Field(index)
		name, options, _ := strings.Cut(member.Tag.Get("json"), ",")
		switch {
		case name == "":
			faults = append(faults, missing(member.Type, value, path)...)
		case given[name] != nil:
			faults = append(faults, missing(member.Type, given[name], path.Child(name))...)
		case options == "" && name != "-" && member.Type.Kind() != reflect.Pointer:
			faults = append(faults, field.Required(path.Child(name), ""))
		}
	}
	return faults
}

func check(document []byte, fields any) error {
	object, kind, err := decoder.Decode(document, nil, nil)
	if err != nil {
		return err
	}
	metadata := object.(meta.Object)
	metadata.SetNamespace("default")
	nameRule := validation.NameIsDNSSubdomain
	if kind.Kind == "Service" {
		nameRule = validation.NameIsDNS1035Label
	}
	faults := validation.ValidateObjectMetaAccessor(metadata, true, nameRule, field.NewPath("metadata"))
	return append(faults, missing(reflect.TypeOf(object), fields, nil)...).ToAggregate()
}

func main() {
	reader := documents.NewYAMLReader(bufio.NewReader(os.Stdin))
	checked, failed := 0, false
	for {
		document, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		var fields any
		if yaml.Unmarshal(document, &fields) == nil && fields == nil {
			continue
		}
		checked++
		if err := check(document, fields); err != nil {
			fmt.Fprintf(os.Stderr, "manifest %d: %v\n", checked, err)
			failed = true
		}
	}
	fmt.Printf("%d checked\n", checked)
	if failed {
		os.Exit(1)
	}
}
