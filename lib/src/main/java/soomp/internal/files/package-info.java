/** Files, their names and their text, in whatever format. No part of the API. */
package soomp.internal.files;
