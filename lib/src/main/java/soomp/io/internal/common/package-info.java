/** What the readers and writers of all formats share. No part of the API. */
package soomp.io.internal.common;
