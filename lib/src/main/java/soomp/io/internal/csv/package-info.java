/** CSV and other text files. No part of the API. */
package soomp.io.internal.csv;
