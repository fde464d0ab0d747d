/** The steps of the QRS detector. No part of the API. */
package soomp.ecg.internal.qrs;
