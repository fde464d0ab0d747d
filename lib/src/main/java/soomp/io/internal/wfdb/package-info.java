/** PhysioNet's WFDB records. No part of the API. */
package soomp.io.internal.wfdb;
