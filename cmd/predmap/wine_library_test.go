//go:build wine && linux

package main

import (
	"debug/pe"
	"encoding/binary"
	"testing"

	"github.com/predmap/predmap/internal/dev/studytest"
)

// forwardingLibrary returns a Windows DLL with no code, whose one export is forwarded to "LIBRARY.Function".
// The layout is that of Microsoft's "PE Format".
func forwardingLibrary(t *testing.T, library, export, target string) []byte {
	const (
		block, page  = 0x200, 0x1000
		headerOffset = 0x40
		// The section holds the export directory, its three tables of one entry, and then the texts.
		addresses, names, ordinals, texts = page + 40, page + 44, page + 48, page + 50
	)
	put := func(file []byte, size int, values ...any) []byte {
		for _, value := range values {
			var err error
			file, err = binary.Append(file, binary.LittleEndian, value)
			studytest.Must(t, err)
		}
		return append(file, make([]byte, size-len(file))...)
	}
	exportText := texts + uint32(len(library)) + 1
	targetText := exportText + uint32(len(export)) + 1
	section := put(nil, block,
		[10]uint32{3: texts, 4: 1, 5: 1, 6: 1, 7: addresses, 8: names, 9: ordinals},
		targetText, exportText, uint16(0), []byte(library+"\x00"+export+"\x00"+target+"\x00"))

	optional := pe.OptionalHeader64{
		Magic: 0x20b, ImageBase: 0x1_8000_0000, SectionAlignment: page, FileAlignment: block,
		MajorOperatingSystemVersion: 6, MajorSubsystemVersion: 6, Subsystem: pe.IMAGE_SUBSYSTEM_WINDOWS_CUI,
		SizeOfImage: 2 * page, SizeOfHeaders: block, NumberOfRvaAndSizes: 16,
	}
	// An export whose address lies within this range is a forwarder.
	optional.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_EXPORT] = pe.DataDirectory{VirtualAddress: page, Size: block}
	headers := put(put([]byte("MZ"), headerOffset-4), block,
		uint32(headerOffset), []byte("PE\x00\x00"),
		pe.FileHeader{
			Machine: pe.IMAGE_FILE_MACHINE_AMD64, NumberOfSections: 1, SizeOfOptionalHeader: uint16(binary.Size(optional)),
			Characteristics: pe.IMAGE_FILE_EXECUTABLE_IMAGE | pe.IMAGE_FILE_LARGE_ADDRESS_AWARE | pe.IMAGE_FILE_DLL,
		},
		optional,
		pe.SectionHeader32{
			Name: [8]byte([]byte(".edata\x00\x00")), VirtualSize: block, VirtualAddress: page, SizeOfRawData: block, PointerToRawData: block,
			Characteristics: pe.IMAGE_SCN_CNT_INITIALIZED_DATA | pe.IMAGE_SCN_MEM_READ,
		})
	return append(headers, section...)
}
