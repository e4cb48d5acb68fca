//go:build !js

package answer

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"
)

// The bounds of a spreadsheet that could be an answer.
const (
	maxPartBytes        = 32 << 20
	maxRows, maxColumns = 100_000, 1000
)

// richText is a string, which may be in runs of different types.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return t.Plain + strings.Join(t.Runs, "") }

type sheetCell struct {
	// Name is such as "B7".
	Name    string   `xml:"r,attr"`
	Type    string   `xml:"t,attr"`
	Value   string   `xml:"v"`
	Formula string   `xml:"f"`
	Inline  richText `xml:"is"`
}

type sheetRow struct {
	Number int         `xml:"r,attr"`
	Cells  []sheetCell `xml:"c"`
}

// firstSheet returns the first sheet of an .xlsx file as text, with a line for each row and tabs between the cells.
func firstSheet(data []byte) (string, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "", fmt.Errorf("this spreadsheet or document is damaged: %w", err)
	}
	name, err := firstSheetName(archive)
	if errors.Is(err, fs.ErrNotExist) {
		return "", errors.New("this document is no .xlsx spreadsheet; save the table as one, as CSV or as plain text")
	}
	sheet, sheetErr := readPart[struct {
		Rows []sheetRow `xml:"sheetData>row"`
	}](archive, name)
	shared, sharedErr := readPart[struct {
		Strings []richText `xml:"si"`
	}](archive, "xl/sharedStrings.xml")
	if errors.Is(sharedErr, fs.ErrNotExist) { // then every string is in its cell
		sharedErr = nil
	}
	for _, err := range []error{err, sheetErr, sharedErr} {
		if err != nil {
			return "", fmt.Errorf("this spreadsheet is damaged or too large: %w", err)
		}
	}
	return textOf(sheet.Rows, shared.Strings)
}

// firstSheetName returns the part that holds the first sheet that is not hidden.
func firstSheetName(archive *zip.Reader) (string, error) {
	workbook, err := readPart[struct {
		Sheets []struct {
			ID    string `xml:"id,attr"`
			State string `xml:"state,attr"`
		} `xml:"sheets>sheet"`
	}](archive, "xl/workbook.xml")
	if err != nil {
		return "", err
	}
	links, err := readPart[struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}](archive, "xl/_rels/workbook.xml.rels")
	if err != nil {
		return "", err
	}
	for _, sheet := range workbook.Sheets {
		for _, link := range links.All {
			if link.ID != sheet.ID || strings.HasSuffix(strings.ToLower(sheet.State), "hidden") {
				continue
			}
			if path.IsAbs(link.Target) {
				return link.Target[1:], nil
			}
			return path.Join("xl", link.Target), nil
		}
	}
	return "", errors.New("it has no sheet")
}

func readPart[T any](archive *zip.Reader, name string) (part T, err error) {
	file, err := archive.Open(name)
	if err != nil {
		return part, err
	}
	defer file.Close()
	err = xml.NewDecoder(io.LimitReader(file, maxPartBytes)).Decode(&part)
	return part, err
}

func textOf(rows []sheetRow, shared []richText) (string, error) {
	var records [][]string
	for _, row := range rows {
		var record []string
		for _, cell := range row.Cells {
			text, column := cell.text(shared), max(cell.column(), len(record))
			if text != "" && (column >= maxColumns || row.Number > maxRows) {
				return "", fmt.Errorf("the cell %s is too far out to be part of an answer", cell.Name)
			}
			if column < maxColumns {
				record = append(append(record, make([]string, column-len(record))...), text)
			}
		}
		if record = trimEmpty(record); len(record) > 0 {
			records = append(records, make([][]string, max(0, row.Number-1-len(records)))...)
			records = append(records, append(record, "")) // so that even a row with just its label has a tab
		}
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	err := writer.WriteAll(records)
	return text.String(), err
}

// column counts from 0. It is -1 for a cell that has no name.
func (c sheetCell) column() int {
	number := 0
	for _, letter := range strings.TrimRight(c.Name, "0123456789") {
		number = min(26*number+int(letter-'A'+1), maxColumns+1)
	}
	return number - 1
}

func (c sheetCell) text(shared []richText) string {
	text := c.Value + c.Inline.String()
	index, err := strconv.Atoi(c.Value)
	switch {
	case c.Type == "s" && err == nil && 0 <= index && index < len(shared):
		text = shared[index].String()
	case c.Type == "b":
		text = strconv.FormatBool(c.Value == "1")
	case c.Formula != "" && (c.Type == "e" || text == ""): // such as -x or =entry(3), which the spreadsheet took for its own
		text = c.Formula
	}
	return strings.Join(strings.Fields(text), " ")
}
