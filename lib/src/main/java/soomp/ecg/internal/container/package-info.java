/** The {@code .secg} file around what the methods write. No part of the API. */
package soomp.ecg.internal.container;
