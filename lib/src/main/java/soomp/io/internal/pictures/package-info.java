/** PNG and JPEG files. */
package soomp.io.internal.pictures;
