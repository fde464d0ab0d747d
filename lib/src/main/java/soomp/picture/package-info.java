/** Pictures: their files, their patches, and how close two of them are. */
package soomp.picture;
