/** From real numbers to bytes and back: transforms, quantisers, Huffman and arithmetic coding. */
package soomp.coding;
